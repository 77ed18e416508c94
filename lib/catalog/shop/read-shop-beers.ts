import { newSince } from '#lib/catalog/on-sale.ts';
import { depositOf, pricesFor, type DepositTerms } from '#lib/catalog/prices.ts';
import { availableOf, formatOf } from '#lib/catalog/vocabulary.ts';
import type { Actor } from '#lib/core/caller.ts';
import { db, runSql } from '#lib/core/db.ts';
import { imageUrlOf } from '#lib/core/images/store-image.ts';
import { selectList } from '#lib/core/select-list.ts';
import { Prisma, type Beer, type Container, type Team, type Variant } from '#prisma/client/client.ts';
import { whichAreOpenTo } from './open-breweries.ts';
import type { Seller, ShopBeer } from './schemas.ts';

type VariantRow = Pick<Variant, 'id' | 'packSize' | 'priceMinor' | 'stock' | 'committed'> &
  Pick<Container, 'name' | 'containerType' | 'coupler' | 'volumeMl' | 'isReturnable'>;

export interface BeerRow extends Omit<ShopBeer, 'imageUrl' | 'isNew' | 'canOrder' | 'team' | 'variants'> {
  imageHash: string | null;
  onSaleAt: string | null;
  team: Seller & DepositTerms;
  variants: VariantRow[];
}

const TEAM_FIELDS = selectList<BeerRow['team'], { t: Team }>({
  id: 't.id',
  slug: 't.slug',
  name: 't.name',
  colour: 't.colour',
  city: 't.city',
  takesPayments: 't.takesPayments',
  minimumOrderMinor: 't.minimumOrderMinor',
  deliveryMinor: 't.deliveryMinor',
  freeDeliveryFromMinor: 't.freeDeliveryFromMinor',
  kegDepositMinor: 't.kegDepositMinor',
  caskDepositMinor: 't.caskDepositMinor',
});

const VARIANT_FIELDS = selectList<VariantRow, { v: Variant; c: Container }>({
  id: 'v.id',
  packSize: 'v.packSize',
  priceMinor: 'v.priceMinor',
  stock: 'v.stock',
  committed: 'v.committed',
  name: 'c.name',
  containerType: 'c.containerType',
  coupler: 'c.coupler',
  volumeMl: 'c.volumeMl',
  isReturnable: 'c.isReturnable',
});

const BEER_FIELDS = selectList<BeerRow, { b: Beer }>({
  id: 'b.id',
  teamId: 'b.teamId',
  name: 'b.name',
  style: 'b.style',
  targetAbv: 'b.targetAbv',
  tastingNotes: 'b.tastingNotes',
  allergens: 'b.allergens',
  isVegan: 'b.isVegan',
  isGlutenFree: 'b.isGlutenFree',
  isUnfined: 'b.isUnfined',
  onSaleAt: Prisma.sql`b."onSaleAt"`,
  colour: 'b.colour',
  imageHash: 'b.imageHash',
  team: Prisma.sql`(SELECT row_to_json(team) FROM (SELECT ${TEAM_FIELDS} FROM "Team" t WHERE t.id = b."teamId") team)`,
  variants: Prisma.sql`ARRAY(SELECT row_to_json(variant) FROM (
    SELECT ${VARIANT_FIELDS} FROM "Variant" v, LATERAL (SELECT * FROM "Container" WHERE id = v."containerId" LIMIT 1) c
    WHERE v."beerId" = b.id AND v."archivedAt" IS NULL
  ) variant ORDER BY "containerType", "volumeMl", "packSize")`,
});

/** Builds an SQL expression that reads the published beers with these ids, in the same order, as JSON for `presentShopBeers`. */
export function shopBeersJson(ids: Prisma.Sql): Prisma.Sql {
  return Prisma.sql`array_to_json(ARRAY(
    SELECT (SELECT row_to_json(beer) FROM (SELECT ${BEER_FIELDS}) beer)
    FROM unnest(${ids}) WITH ORDINALITY AS wanted (id, place) JOIN "Beer" b USING (id)
    WHERE b."showPublic" AND (SELECT standing FROM "Team" WHERE id = b."teamId") = 'approved' ORDER BY place
  ))`;
}

/** Gives each beer the prices that this buyer pays. */
export async function presentShopBeers(rows: BeerRow[], buyer: Actor | null): Promise<ShopBeer[]> {
  const priceOf = await pricesFor(
    db(),
    buyer?.id,
    rows.flatMap((row) => row.variants),
  );
  const sellers = rows.map(({ team }) => ({ ...team, standing: 'approved' as const }));
  const open = await whichAreOpenTo(db(), buyer, sellers);
  return rows.map((row) => ({
    ...row,
    canOrder: open.has(row.teamId),
    imageUrl: imageUrlOf(row.imageHash),
    isNew: row.onSaleAt !== null && new Date(row.onSaleAt) >= newSince(),
    variants: row.variants.map((variant) => {
      const pack = { container: variant, packSize: variant.packSize };
      return {
        id: variant.id,
        format: formatOf(pack),
        containerType: variant.containerType,
        coupler: variant.coupler,
        volumeMl: variant.volumeMl,
        packSize: variant.packSize,
        priceMinor: priceOf(row.teamId, variant),
        listPriceMinor: variant.priceMinor,
        depositMinor: depositOf(row.team, pack),
        available: availableOf(variant),
      };
    }),
  }));
}

/** Leaves out any that are not published, or whose brewery is not approved. */
export async function readShopBeers(beerIds: string[], buyer: Actor | null): Promise<ShopBeer[]> {
  const [{ beers }] = await runSql<[{ beers: BeerRow[] }]>(Prisma.sql`
    SELECT ${shopBeersJson(Prisma.sql`${beerIds}::uuid[]`)} AS beers`);
  return presentShopBeers(beers, buyer);
}
