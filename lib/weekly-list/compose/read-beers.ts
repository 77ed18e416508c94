import { newSince } from '#lib/catalog/on-sale.ts';
import { depositOf, pricesOf } from '#lib/catalog/prices.ts';
import { beerTraits } from '#lib/catalog/traits.ts';
import { availableOf, formatOf, styleAndStrength } from '#lib/catalog/vocabulary.ts';
import { db, type Transaction } from '#lib/core/db.ts';
import type { Prisma, Team } from '#prisma/client/client.ts';

// Gmail cuts off an email of more than about 100 kB, and the link to unsubscribe is at its end.
const MAX_BEERS = 100;
const MAX_FORMATS = 250;

export interface ListedBeer {
  name: string;
  detail: string;
  isNew: boolean;
  formats: { format: string; available: number; priceMinor: number; depositMinor: number }[];
}

const inStock = (): Prisma.VariantWhereInput => ({ archivedAt: null, stock: { gt: db().variant.fields.committed } });

const onSale = (teamId: string): Prisma.BeerWhereInput => ({
  teamId,
  showPublic: true,
  hiddenAt: null,
  archivedAt: null,
  variants: { some: inStock() },
});

export const countBeers = (tx: Transaction, teamId: string): Promise<number> =>
  tx.beer.count({ where: onSale(teamId) });

/** Reads what is published and in stock, new beers first, at a client's prices. `moreBeers` did not fit. */
export async function readBeers(
  tx: Transaction,
  team: Team,
  clientId: string | null,
  tidy: (text: string) => string,
): Promise<{ beers: ListedBeer[]; moreBeers: number }> {
  const read = (where: Prisma.BeerWhereInput, take: number): Promise<BeerRow[]> =>
    tx.beer.findMany({
      where: { ...onSale(team.id), ...where },
      include: {
        variants: {
          where: inStock(),
          include: { container: true },
          orderBy: [{ container: { containerType: 'asc' } }, { container: { volumeMl: 'asc' } }, { packSize: 'asc' }],
        },
      },
      orderBy: [{ sortName: 'asc' }, { id: 'asc' }],
      take,
    });
  const fresh = await read({ onSaleAt: { gte: newSince() } }, MAX_BEERS);
  const others = await read({ id: { notIn: fresh.map(({ id }) => id) } }, MAX_BEERS - fresh.length);
  let room = MAX_FORMATS;
  const rows = [...fresh, ...others].filter(({ variants }) => variants.length > 0 && (room -= variants.length) >= 0);
  const variants = rows.flatMap((row) => row.variants);
  const priceOf = await pricesOf(tx, clientId ? { id: clientId } : null, variants);
  const beers = rows.map((row) => ({
    name: tidy(row.name),
    detail: [styleAndStrength({ ...row, style: row.style && tidy(row.style) }), ...beerTraits(row)]
      .filter(Boolean)
      .join(' · '),
    isNew: fresh.includes(row),
    formats: row.variants.map((variant) => ({
      format: tidy(formatOf(variant)),
      available: availableOf(variant),
      priceMinor: priceOf(team.id, variant),
      depositMinor: depositOf(team, variant),
    })),
  }));
  const isCut = room < 0 || rows.length === MAX_BEERS;
  return { beers, moreBeers: isCut ? Math.max(0, (await countBeers(tx, team.id)) - rows.length) : 0 };
}

type BeerRow = Prisma.BeerGetPayload<{ include: { variants: { include: { container: true } } } }>;
