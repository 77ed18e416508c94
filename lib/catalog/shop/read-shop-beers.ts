import { depositOf, pricesFor, type DepositTerms } from '#lib/catalog/prices.ts';
import { availableOf, formatOf } from '#lib/catalog/vocabulary.ts';
import type { Actor } from '#lib/core/caller.ts';
import { db, runSql } from '#lib/core/db.ts';
import { imageUrlOf } from '#lib/core/images/store-image.ts';
import { Prisma, type Container, type Variant } from '#prisma/client/client.ts';
import type { Seller, ShopBeer } from './schemas.ts';

export interface BeerRow extends Omit<ShopBeer, 'imageUrl' | 'team' | 'variants'> {
  imageHash: string | null;
  team: Seller & DepositTerms;
  variants: (Pick<Variant, 'id' | 'packSize' | 'priceMinor' | 'stock' | 'committed'> &
    Pick<Container, 'name' | 'containerType' | 'volumeMl' | 'isReturnable'>)[];
}

/** An SQL expression: the listed beers among an array of ids, in its order, as JSON for `presentShopBeers`. */
export function shopBeersJson(ids: Prisma.Sql): Prisma.Sql {
  return Prisma.sql`array_to_json(ARRAY(
    SELECT (SELECT row_to_json(beer) FROM (
      SELECT b.id, b."teamId", b.name, b.style, b."targetAbv", b."tastingNotes", b.allergens, b.colour, b."imageHash",
        (SELECT row_to_json(team) FROM (
          SELECT id, slug, name, colour, city, "takesPayments", "minimumOrderMinor", "deliveryMinor",
            "freeDeliveryFromMinor", "kegDepositMinor", "caskDepositMinor"
          FROM "Team" WHERE id = b."teamId"
        ) team) AS team,
        ARRAY(SELECT row_to_json(variant) FROM (
          SELECT v.id, v."packSize", v."priceMinor", v.stock, v.committed, c.name, c."containerType", c."volumeMl", c."isReturnable"
          FROM "Variant" v, LATERAL (SELECT * FROM "Container" WHERE id = v."containerId" LIMIT 1) c
          WHERE v."beerId" = b.id AND v."archivedAt" IS NULL
        ) variant ORDER BY "containerType", "volumeMl", "packSize") AS variants
    ) beer)
    FROM unnest(${ids}) WITH ORDINALITY AS wanted (id, place) JOIN "Beer" b USING (id) WHERE b."showPublic" ORDER BY place
  ))`;
}

/** With the prices that this buyer pays. */
export async function presentShopBeers(rows: BeerRow[], buyer: Actor | null): Promise<ShopBeer[]> {
  const priceOf = await pricesFor(
    db(),
    buyer?.id,
    rows.flatMap((row) => row.variants),
  );
  return rows.map((row) => ({
    ...row,
    imageUrl: imageUrlOf(row.imageHash),
    variants: row.variants.map((variant) => {
      const pack = { container: variant, packSize: variant.packSize };
      return {
        id: variant.id,
        format: formatOf(pack),
        containerType: variant.containerType,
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

export async function readShopBeer(beerId: string, buyer: Actor | null): Promise<ShopBeer | undefined> {
  const [{ beers }] = await runSql<[{ beers: BeerRow[] }]>(Prisma.sql`
    SELECT ${shopBeersJson(Prisma.sql`ARRAY[${beerId}::uuid]`)} AS beers`);
  return (await presentShopBeers(beers, buyer))[0];
}
