import { z } from 'zod';
import { db } from '#lib/core/db.ts';
import { notFound } from '#lib/core/errors.ts';
import { idList } from '#lib/core/fields.ts';
import { anyone, defineOperation } from '#lib/core/operation.ts';
import { postcode } from '#lib/core/postcode-fields.ts';
import type { Group, Prisma } from '#prisma/client/client.ts';
import { servesPostcode } from './areas.ts';
import { offerFor, zoneOffer } from './offer.ts';
import { daysShown, presentCollection, presentOffer } from './present.ts';
import { GROUP_IN_SHOP } from './reach.ts';
import { openGroupDays } from './schedule.ts';
import { deliveryOptions, shopZone } from './schemas.ts';

const MAX_TEAMS = 50;

export const deliveryParts = {
  deliveryZones: { orderBy: { id: 'asc' } },
  groupMemberships: {
    where: { status: 'active', group: GROUP_IN_SHOP },
    include: { group: true },
    orderBy: [{ group: { deliveryMinor: 'asc' } }, { groupId: 'asc' }],
  },
} satisfies Prisma.TeamInclude;

type TeamRow = Prisma.TeamGetPayload<{ include: typeof deliveryParts }>;
type Options = z.input<typeof deliveryOptions>;

function presentGroup(group: Group, team: TeamRow): Options['groups'][number] {
  const days = daysShown(openGroupDays(group, [team]), 'next day');
  return { ...group, method: 'van', zoneName: null, freeDeliveryFromMinor: null, isDated: true, days };
}

/** Without a postcode, it gives only what is the same everywhere. */
export function deliveryOptionsOf(team: TeamRow, to: string | undefined): Options {
  const hasZones = team.deliveryZones.length > 0;
  const direct = to || !hasZones ? offerFor(team, to ?? '') : null;
  return {
    teamId: team.id,
    hasZones,
    direct: direct && presentOffer(team, direct, 'next day'),
    groups: team.groupMemberships
      .filter(({ group }) => servesPostcode(group.postcodeAreas, to ?? ''))
      .map(({ group }) => presentGroup(group, team)),
    collection: presentCollection(team, 'next day'),
  };
}

export const getDeliveryOptions = defineOperation({
  route: 'GET /public/delivery-options',
  summary: 'Find how some breweries deliver to a postcode, with the next day, the charge and the minimum',
  access: anyone,
  input: z.object({
    teamIds: idList(MAX_TEAMS).describe(`Up to ${MAX_TEAMS}, with commas between them`),
    postcode: postcode.optional(),
  }),
  output: z.object({ options: z.array(deliveryOptions) }),
  async run({ input }) {
    const teams = await db().team.findMany({
      where: { id: { in: input.teamIds.toLowerCase().split(',') }, standing: 'approved', role: 'brewery' },
      include: deliveryParts,
      orderBy: { id: 'asc' },
    });
    return { options: teams.map((team) => deliveryOptionsOf(team, input.postcode)) };
  },
});

export const listShopZones = defineOperation({
  route: 'GET /public/teams/:slug/delivery-zones',
  summary: 'List where a brewery delivers, on which days and on what terms',
  access: anyone,
  input: z.object({ slug: z.string().max(200) }),
  output: z.object({ zones: z.array(shopZone) }),
  async run({ input }) {
    const team = await db().team.findFirst({
      where: { slug: input.slug, standing: 'approved', role: 'brewery' },
      include: { deliveryZones: deliveryParts.deliveryZones },
    });
    if (!team) throw notFound('brewery');
    return { zones: team.deliveryZones.map((zone) => ({ ...zone, ...zoneOffer(team, zone) })) };
  },
});
