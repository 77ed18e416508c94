import { z } from 'zod';
import { platformStaff } from '#lib/accounts/access.ts';
import { myTeam, user } from '#lib/accounts/schemas.ts';
import { db } from '#lib/core/db.ts';
import { notFound } from '#lib/core/errors.ts';
import { id, time } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { listFields, pageOf, pageWindow, toPage } from '#lib/core/paging.ts';
import { searchFilters } from '#lib/core/search/filters.ts';
import type { Prisma } from '#prisma/client/client.ts';
import { tradeFigures, withTradeFigures } from './trade-figures.ts';

const userStanding = z.enum(['active', 'suspended']);

const platformUser = user
  .extend({
    standing: userStanding,
    standingReason: z.string().nullable().describe('Why they are suspended'),
    emailVerifiedAt: time.nullable(),
    twoStepSince: time.nullable().describe('When they turned two-step sign-in on'),
    erasedAt: time.nullable(),
    createdAt: time,
    teams: z.array(myTeam),
    ...tradeFigures.omit({ owedMinor: true }).shape,
  })
  .meta({ id: 'PlatformUser' });

const userDetail = platformUser
  .extend({
    businessName: z.string().nullable().describe('From their latest order'),
    phone: z.string().nullable().describe('From their latest order'),
  })
  .meta({ id: 'PlatformUserDetail' });

export const platformUserReply = z.object({ user: userDetail }).meta({ id: 'PlatformUserReply' });

export type PlatformUser = z.output<typeof platformUser>;
export type PlatformUserDetail = z.output<typeof userDetail>;

async function readUsers(
  args: Omit<Prisma.UserFindManyArgs, 'select' | 'include' | 'omit'>,
): Promise<z.input<typeof platformUser>[]> {
  const rows = await db().user.findMany({
    ...args,
    include: { memberships: { include: { team: true }, orderBy: { id: 'asc' } } },
  });
  return (await withTradeFigures('buyerId', rows)).map((row) => ({
    ...row,
    standing: row.suspendedAt ? 'suspended' : 'active',
    standingReason: row.suspensionReason,
    teams: row.memberships.map(({ team, role }) => ({ ...team, role, teamRole: team.role })),
  }));
}

export async function viewPlatformUser(userId: string): Promise<z.input<typeof platformUserReply>> {
  const [[found], latest] = await Promise.all([
    readUsers({ where: { id: userId } }),
    db().order.findFirst({ where: { buyerId: userId }, orderBy: { createdAt: 'desc' } }),
  ]);
  if (!found) throw notFound('user');
  return { user: { ...found, businessName: latest?.businessName ?? null, phone: latest?.contactPhone ?? null } };
}

export const listPlatformUsers = defineOperation({
  route: 'GET /platform/users',
  summary: 'List every user, with their standing, teams, purchases and disputes',
  description: '`search` looks in the name and the email.',
  access: platformStaff,
  input: z.object({
    ...listFields,
    standing: userStanding.optional(),
    sort: z.enum(['createdAt', 'name']).default('createdAt').describe('By default, newest first'),
  }),
  output: pageOf(platformUser),
  async run({ input }) {
    const where = {
      ...(input.standing && { suspendedAt: input.standing === 'active' ? null : { not: null } }),
      AND: await searchFilters(input.search, { table: 'User' }),
    };
    const direction = input.direction ?? (input.sort === 'name' ? 'asc' : 'desc');
    const [total, users] = await Promise.all([
      db().user.count({ where }),
      readUsers({
        where,
        orderBy: [{ [input.sort === 'name' ? 'searchText' : input.sort]: direction }, { id: direction }],
        ...pageWindow(input),
      }),
    ]);
    return toPage(input, total, users);
  },
});

export const getPlatformUser = defineOperation({
  route: 'GET /platform/users/:userId',
  summary: 'Get a user',
  access: platformStaff,
  input: z.object({ userId: id }),
  output: platformUserReply,
  run: ({ input }) => viewPlatformUser(input.userId),
});
