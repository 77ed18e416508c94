import { z } from 'zod';
import { platformStaff, superUser } from '#lib/accounts/access.ts';
import { managerEmails } from '#lib/accounts/manager-emails.ts';
import { beer } from '#lib/catalog/schemas.ts';
import type { Actor } from '#lib/core/caller.ts';
import { now } from '#lib/core/clock.ts';
import { db, transaction } from '#lib/core/db.ts';
import { notFound } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { listFields, pageOf, pageWindow, paging, toPage } from '#lib/core/paging.ts';
import { searchFilters } from '#lib/core/search/filters.ts';
import { ofTeam } from '#lib/core/search/read-search.ts';
import { announceDecision, reason } from './decisions.ts';

const platformBeer = beer
  .pick({ id: true, teamId: true, name: true, style: true, tastingNotes: true, hiddenAt: true, hiddenReason: true })
  .meta({ id: 'PlatformBeer' });

export type PlatformBeer = z.output<typeof platformBeer>;

const decision = z.object({ beerId: id, reason });
const beerReply = z.object({ beer: platformBeer }).meta({ id: 'PlatformBeerReply' });

function setHidden(
  { input: { beerId, reason: why }, actor }: { input: z.output<typeof decision>; actor: Actor },
  isHidden: boolean,
): Promise<z.input<typeof beerReply>> {
  return transaction(async (tx) => {
    const where = { id: beerId };
    await tx.$executeRaw`SELECT 1 FROM "Beer" WHERE id = ${beerId}::uuid FOR NO KEY UPDATE`;
    const before = await tx.beer.findUnique({ where, include: { team: true } });
    if (!before) throw notFound('beer');
    if (isHidden === (before.hiddenAt !== null)) return { beer: before };
    const { name, team } = before;
    await announceDecision(tx, actor, {
      subjectId: team.id,
      summary: `${isHidden ? 'Hid' : 'Stopped hiding'} ${name}, by ${team.name}`,
      reason: why,
      to: await managerEmails(tx, team.id),
      subject: isHidden ? `${name} has been taken out of the shop` : `${name} can be published again`,
      effect: isHidden
        ? 'The site’s operator has hidden it, so it cannot be ordered or published. Orders already placed are not affected.'
        : 'The site’s operator no longer hides it. It is a draft until you publish it.',
      action: { label: 'See the beer', path: `/beers/${beerId}` },
    });
    const data = isHidden
      ? { hiddenAt: now(), hiddenReason: why, showPublic: false }
      : { hiddenAt: null, hiddenReason: null };
    return { beer: await tx.beer.update({ where, data }) };
  });
}

export const listPlatformBeers = defineOperation({
  route: 'GET /platform/teams/:teamId/beers',
  summary: "List a brewery's published and hidden beers, the hidden first",
  access: platformStaff,
  input: z.object({ teamId: id, ...paging, search: listFields.search }),
  output: pageOf(platformBeer),
  async run({ input }) {
    const where = {
      teamId: input.teamId,
      OR: [{ showPublic: true }, { hiddenAt: { not: null } }],
      AND: await searchFilters(input.search, ofTeam('Beer', input.teamId)),
    };
    const [total, beers] = await Promise.all([
      db().beer.count({ where }),
      db().beer.findMany({
        where,
        orderBy: [{ showPublic: 'asc' }, { sortName: 'asc' }, { id: 'asc' }],
        ...pageWindow(input),
      }),
    ]);
    return toPage(input, total, beers);
  },
});

export const hideBeer = defineOperation({
  route: 'POST /platform/beers/:beerId/hide',
  summary: 'Take a beer out of the shop, and stop its brewery from publishing it',
  description: 'Orders already placed are not affected. Repeating the request is harmless.',
  access: superUser,
  input: decision,
  output: beerReply,
  run: (request) => setHidden(request, true),
});

export const unhideBeer = defineOperation({
  route: 'POST /platform/beers/:beerId/unhide',
  summary: 'Let a brewery publish a hidden beer again',
  description: 'It stays a draft until the brewery publishes it. Repeating the request is harmless.',
  access: superUser,
  input: decision,
  output: beerReply,
  run: (request) => setHidden(request, false),
});
