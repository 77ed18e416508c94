import { z } from 'zod';
import { signedIn } from '#lib/accounts/access.ts';
import { team } from '#lib/accounts/schemas.ts';
import { now } from '#lib/core/clock.ts';
import { db, transaction } from '#lib/core/db.ts';
import { AppError, notFound } from '#lib/core/errors.ts';
import { defineOperation, noContent } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';

const MAX_FOLLOWS = 200;

const input = z.object({ slug: z.string().max(200) });

export const listFollows = defineOperation({
  route: 'GET /me/follows',
  summary: 'List the breweries that you follow, by name',
  access: signedIn,
  input: z.object({}),
  output: z.object({ teams: z.array(team) }),
  run: async ({ actor }) => ({
    teams: await db().team.findMany({
      where: { followers: { some: { userId: actor.id } } },
      orderBy: { sortName: 'asc' },
    }),
  }),
});

export const followBrewery = defineOperation({
  route: 'PUT /me/follows/:slug',
  summary: 'Follow a brewery',
  description: `Its new beers then show on your first page of the shop, and its weekly list comes to your confirmed email. You can follow up to ${MAX_FOLLOWS}.`,
  status: 204,
  access: signedIn,
  rateLimit: [RATES.follows],
  input,
  output: noContent,
  async run({ input: { slug }, actor: { id: userId } }) {
    const brewery = await db().team.findFirst({ where: { slug, standing: 'approved' }, select: { id: true } });
    if (!brewery) throw notFound('brewery');
    await transaction(async (tx) => {
      await tx.$executeRaw`SELECT 1 FROM "User" WHERE id = ${userId}::uuid FOR NO KEY UPDATE`;
      if ((await tx.follow.count({ where: { userId, teamId: { not: brewery.id } } })) >= MAX_FOLLOWS)
        throw new AppError('limit_reached', `You can follow up to ${MAX_FOLLOWS} breweries. Stop following one first.`);
      await tx.follow.createMany({ data: { userId, teamId: brewery.id, createdAt: now() }, skipDuplicates: true });
    });
  },
});

export const unfollowBrewery = defineOperation({
  route: 'DELETE /me/follows/:slug',
  summary: 'Stop following a brewery',
  status: 204,
  access: signedIn,
  input,
  output: noContent,
  async run({ input: { slug }, actor }) {
    await db().follow.deleteMany({ where: { userId: actor.id, team: { slug } } });
  },
});
