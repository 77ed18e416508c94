import { z } from 'zod';
import { team } from '#lib/accounts/schemas.ts';
import { hexColour, line, money, optionalLine, optionalText, time } from '#lib/core/fields.ts';
import { postcodeAreas } from '#lib/core/postcode-fields.ts';
import { closedDates, cutOffDaysBefore, cutOffTime, someWeekdays } from '#lib/core/schedule-fields.ts';
import { GroupInviteStatus, GroupMemberStatus, GroupStatus } from '#prisma/client/enums.ts';

export const contentFields = z.object({
  name: line(160),
  color: hexColour.optional(),
  regionLabel: optionalLine(160),
  description: optionalText(5000),
});

export const deliveryFields = z.object({
  deliveryMinor: money(100_000).describe('One charge for the whole basket, before VAT'),
  minimumOrderMinor: money(1_000_000).describe("For the whole basket's goods, before VAT"),
  deliveryDays: someWeekdays,
  cutOffDaysBefore,
  cutOffTime,
  closedDates,
  postcodeAreas: postcodeAreas.describe('Areas such as LA, and districts such as LA1. None means everywhere.'),
});

const content = {
  name: z.string(),
  slug: z.string(),
  color: z.string(),
  regionLabel: z.string().nullable(),
  description: z.string().nullable(),
  imageUrl: z.string().nullable(),
};

export const contentVersion = z
  .object({
    id: z.string(),
    ...content,
    status: z.literal('approved'),
    submittedBy: z.string(),
    submittedAt: time,
    reviewedAt: time,
  })
  .meta({ id: 'GroupContentVersion' });

export const publicGroup = z
  .object({
    id: z.string(),
    ...content,
    deliveryMinor: z.int(),
    minimumOrderMinor: z.int(),
    deliveryDays: z.array(z.int()),
    cutOffDaysBefore: z.int(),
    cutOffTime: z.string(),
    timeZone: z.string(),
    postcodeAreas: z.array(z.string()),
    closedDates: z.array(z.string()),
    members: z.array(
      team
        .extend({
          teamId: z.string(),
          city: z.string().nullable(),
          takesPayments: z.boolean(),
          joinedAt: time.nullable(),
        })
        .meta({ id: 'GroupMember' }),
    ),
  })
  .meta({ id: 'PublicGroup' });

const membership = z
  .object({
    teamId: z.string(),
    status: z.enum(GroupMemberStatus),
    joinedAt: time.nullable(),
    invitedUntil: time.nullable(),
  })
  .meta({ id: 'GroupMembership' });

export const invite = z
  .object({
    id: z.string(),
    groupId: z.string(),
    teamId: z.string().nullable(),
    teamName: z.string().nullable(),
    email: z.string().nullable(),
    status: z.enum(GroupInviteStatus),
    createdAt: time,
    expiresAt: time,
  })
  .meta({ id: 'GroupInvite' });

export const group = publicGroup
  .extend({
    imageStatus: z.literal('approved').nullable().describe('Null without an image'),
    shopVisible: z.boolean(),
    status: z.enum(GroupStatus),
    membership: membership.nullable(),
    pendingContentVersion: z.null().describe('Every change is approved at once'),
    approvedContentVersion: contentVersion.nullable(),
    createdAt: time,
    updatedAt: time,
  })
  .meta({ id: 'Group' });

const groupDetail = group
  .extend({
    canManage: z.boolean(),
    invites: z.array(invite).describe('The latest 100, for those who can manage the group'),
    ordersOnClosedDates: z
      .array(z.object({ id: z.string(), number: z.int(), deliveryDate: z.string() }))
      .describe('The first 100 group orders still due on a closed date, for those who can manage the group'),
  })
  .meta({ id: 'GroupDetail' });

export const groupReply = z.object({ group: groupDetail }).meta({ id: 'GroupReply' });

export type PublicGroup = z.output<typeof publicGroup>;
export type Group = z.output<typeof group>;
export type GroupDetail = z.output<typeof groupDetail>;
