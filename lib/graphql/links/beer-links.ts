import { getBeer } from '#lib/catalog/get-beer.ts';
import { presentBeer, presentVariant, withVariants } from '#lib/catalog/present.ts';
import { beer, variant } from '#lib/catalog/schemas.ts';
import { findShopBeersOfEach, shopQuery } from '#lib/catalog/shop/find-shop-beers.ts';
import { readShopBeers } from '#lib/catalog/shop/read-shop-beers.ts';
import { shopBeer } from '#lib/catalog/shop/schemas.ts';
import { getShopBeer, listShopBeers } from '#lib/catalog/shop/shop-beers.ts';
import type { Actor } from '#lib/core/caller.ts';
import { db } from '#lib/core/db.ts';
import type { Access } from '#lib/core/operation.ts';
import type { Order } from '#lib/orders/schemas.ts';
import { defineLink, inOrderOf, linkPaging } from './link.ts';

type Line = Order['lines'][number];

async function beersOn(lines: Line[]): Promise<({ beerId: string } | undefined)[]> {
  const ids = lines.map(({ variantId }) => variantId);
  const variants = await db().variant.findMany({ where: { id: { in: ids } }, select: { id: true, beerId: true } });
  return inOrderOf(ids, variants).map((row) => row && { beerId: row.beerId });
}

export const lineVariant = defineLink({
  from: ['OrderLine'],
  name: 'variant',
  description: "The format as it is now, with today's price and stock",
  output: variant,
  route: getBeer.route,
  access: getBeer.access as Access<{ beerId: string; variantId: string }, unknown>,
  async targets(lines: Line[]) {
    const beers = await beersOn(lines);
    return lines.map(({ variantId }, index) => beers[index] && { ...beers[index], variantId });
  },
  async read(allowed) {
    const ids = allowed.map(({ variantId }) => variantId);
    const rows = await db().variant.findMany({ where: { id: { in: ids } }, include: { container: true } });
    return inOrderOf(ids, rows).map((row) => row && presentVariant(row));
  },
});

export const lineBeer = defineLink({
  from: ['OrderLine'],
  name: 'beer',
  description: "The brewery's own record of the beer. A buyer asks for `shopBeer`.",
  output: beer,
  route: getBeer.route,
  access: getBeer.access,
  targets: beersOn,
  async read(allowed) {
    const ids = allowed.map(({ beerId }) => beerId);
    const rows = await db().beer.findMany({ where: { id: { in: ids } }, include: withVariants });
    return inOrderOf(ids, rows).map((row) => row && presentBeer(row));
  },
});

export const lineShopBeer = defineLink({
  from: ['OrderLine'],
  name: 'shopBeer',
  description: "The beer as the shop shows it now, at the caller's prices. Null once it is no longer listed.",
  output: shopBeer,
  route: getShopBeer.route,
  access: getShopBeer.access,
  targets: beersOn,
  async read(allowed) {
    const ids = allowed.map(({ beerId }) => beerId);
    return inOrderOf(ids, await readShopBeers(ids, allowed[0]?.actor ?? null));
  },
});

export const breweryBeers = defineLink({
  from: ['Brewery', 'ListedBrewery', 'GroupMember'],
  name: 'beers',
  description: "The brewery's beers in the shop, at the caller's prices",
  input: shopQuery.omit({ teamId: true, brewery: true }).extend(linkPaging),
  output: listShopBeers.output,
  route: listShopBeers.route,
  access: listShopBeers.access as Access<{ teamId: string }, { actor: Actor | null }>,
  targets: (teams: { id: string }[]) => teams.map(({ id }) => ({ teamId: id })),
  read: (allowed, input) =>
    findShopBeersOfEach(
      allowed.map(({ teamId }) => teamId),
      input,
      allowed[0]?.actor ?? null,
    ),
});
