import { db } from '#lib/core/db.ts';
import { PUBLISHED } from './find-shop-beers.ts';
import { OPEN } from './open-breweries.ts';

// Together they stay under the 50,000 addresses that one sitemap may hold.
const MAX_BREWERIES = 5000;
const MAX_BEERS = 40_000;

/** Lists the breweries and beers for the sitemap, newest first. */
export async function listedPages(): Promise<{ breweries: { slug: string }[]; beers: { id: string }[] }> {
  const orderBy = { id: 'desc' } as const;
  const [breweries, beers] = await Promise.all([
    db().team.findMany({
      where: { ...OPEN, beers: { some: PUBLISHED } },
      select: { slug: true },
      orderBy,
      take: MAX_BREWERIES,
    }),
    db().beer.findMany({ where: { ...PUBLISHED, team: OPEN }, select: { id: true }, orderBy, take: MAX_BEERS }),
  ]);
  return { breweries, beers };
}
