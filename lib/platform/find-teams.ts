import { z } from 'zod';
import { platformStaff } from '#lib/accounts/access.ts';
import { member, standing, team } from '#lib/accounts/schemas.ts';
import { similarBreweries } from '#lib/accounts/similar-breweries.ts';
import { db } from '#lib/core/db.ts';
import { notFound } from '#lib/core/errors.ts';
import { id, time } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { listFields, pageOf, pageWindow, toPage } from '#lib/core/paging.ts';
import { matching } from '#lib/core/search/filters.ts';
import { readSearch } from '#lib/core/search/read-search.ts';
import type { Prisma } from '#prisma/client/client.ts';
import { tradeFigures, withTradeFigures } from './trade-figures.ts';

const text = z.string().nullable();

const platformTeam = team
  .extend({
    standing,
    standingReason: text.describe('Why it is suspended'),
    takesPayments: z.boolean(),
    awrsNumber: text,
    vatNumber: text,
    contactEmail: text,
    phone: text,
    website: text,
    addressLine1: text,
    addressLine2: text,
    city: text,
    postcode: text,
    createdAt: time,
    members: z.array(member).describe('Owners first'),
    ...tradeFigures.shape,
  })
  .meta({ id: 'PlatformTeam' });

const similarBrewery = z
  .object({ id: z.string(), name: z.string(), standing, hasSameAwrsNumber: z.boolean() })
  .meta({ id: 'SimilarBrewery' });

const teamDetail = platformTeam
  .extend({ similar: z.array(similarBrewery).describe('Up to 10 others with a like name, or the same AWRS number') })
  .meta({ id: 'PlatformTeamDetail' });

export const platformTeamReply = z.object({ team: teamDetail }).meta({ id: 'PlatformTeamReply' });

export type PlatformTeam = z.output<typeof platformTeam>;
export type PlatformTeamDetail = z.output<typeof teamDetail>;

async function readTeams(
  args: Omit<Prisma.TeamFindManyArgs, 'select' | 'include' | 'omit'>,
): Promise<z.input<typeof platformTeam>[]> {
  const rows = await db().team.findMany({
    ...args,
    include: { memberships: { include: { user: true }, orderBy: [{ role: 'asc' }, { id: 'asc' }] } },
  });
  return withTradeFigures(
    'teamId',
    rows.map((row) => ({ ...row, members: row.memberships })),
  );
}

export async function viewPlatformTeam(teamId: string): Promise<z.input<typeof platformTeamReply>> {
  const [brewery] = await readTeams({ where: { id: teamId, role: 'brewery' } });
  if (!brewery) throw notFound('brewery');
  return { team: { ...brewery, similar: await similarBreweries(db(), brewery) } };
}

async function teamsMatching(search: string | undefined): Promise<Prisma.TeamWhereInput> {
  if (!search) return {};
  const terms = await readSearch(search, [{ table: 'Team' }, { table: 'User' }]);
  const AND = terms.map((term) => ({ OR: [matching(term), { memberships: { some: { user: matching(term) } } }] }));
  const awrsNumber = { in: [search, search.replace(/\s/g, '').toUpperCase()] };
  return { OR: [{ AND }, { awrsNumber }, { contactEmail: search.toLowerCase() }] };
}

export const listPlatformTeams = defineOperation({
  route: 'GET /platform/teams',
  summary: 'List every brewery, with its standing, sales, disputes and debt',
  description:
    "`search` looks in a brewery's name and town and its staff's names and emails, or is its whole AWRS number or contact email.",
  access: platformStaff,
  input: z.object({
    ...listFields,
    standing: standing.optional(),
    sort: z.enum(['createdAt', 'name']).default('createdAt').describe('By default, newest first'),
  }),
  output: pageOf(platformTeam),
  async run({ input }) {
    const where = { role: 'brewery' as const, standing: input.standing, ...(await teamsMatching(input.search)) };
    const direction = input.direction ?? (input.sort === 'name' ? 'asc' : 'desc');
    const orderBy = [{ [input.sort === 'name' ? 'sortName' : input.sort]: direction }, { id: direction }];
    const [total, teams] = await Promise.all([
      db().team.count({ where }),
      readTeams({ where, orderBy, ...pageWindow(input) }),
    ]);
    return toPage(input, total, teams);
  },
});

export const getPlatformTeam = defineOperation({
  route: 'GET /platform/teams/:teamId',
  summary: 'Get a brewery, and any others that it could be mistaken for',
  access: platformStaff,
  input: z.object({ teamId: id }),
  output: platformTeamReply,
  run: ({ input }) => viewPlatformTeam(input.teamId),
});
