import { z } from 'zod';
import { signedIn } from '#lib/accounts/access.ts';
import { openTo } from '#lib/catalog/shop/open-breweries.ts';
import { readShopBeers } from '#lib/catalog/shop/read-shop-beers.ts';
import { shopBeer } from '#lib/catalog/shop/schemas.ts';
import type { Actor } from '#lib/core/caller.ts';
import { DAY, fromNow } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { time } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { visibleTo } from '#lib/orders/client/visible-orders.ts';
import { findUsuals } from '#lib/orders/usuals.ts';
import type { Prisma } from '#prisma/client/client.ts';

const NEW_FOR_DAYS = 28;
const MAX_NEW = 6;

const lastOrder = z
  .object({
    orderIds: z.array(z.string()).describe('One for each brewery in that checkout'),
    placedAt: time,
    breweries: z.array(z.string()),
    lines: z.array(z.object({ beerName: z.string(), format: z.string(), quantity: z.int() })),
  })
  .meta({ id: 'LastPurchase' });

const usuals = z.object({
  beers: z.array(shopBeer).describe('Most often ordered first, each with only the formats that you order'),
  quantities: z.array(z.object({ variantId: z.string(), quantity: z.int() })).describe('How many you mostly order'),
  lastOrder: lastOrder.nullable(),
  newBeers: z
    .array(shopBeer)
    .describe(
      `Up to ${MAX_NEW} in stock from the last ${NEW_FOR_DAYS} days, of breweries that you follow or order from`,
    ),
});

export type Usuals = z.output<typeof usuals>;

async function findLastPurchase(visible: Prisma.OrderWhereInput): Promise<z.input<typeof lastOrder> | null> {
  const standing = { AND: [visible], placedAt: { not: null }, status: { not: 'cancelled' as const } };
  const last = await db().order.findFirst({
    where: standing,
    orderBy: [{ placedAt: 'desc' }, { number: 'desc' }],
    select: { id: true, checkoutId: true, placedAt: true },
  });
  if (!last?.placedAt) return null;
  const orders = await db().order.findMany({
    where: { ...standing, ...(last.checkoutId ? { checkoutId: last.checkoutId } : { id: last.id }) },
    orderBy: { number: 'asc' },
    select: { id: true, team: { select: { name: true } }, lines: { orderBy: { position: 'asc' } } },
  });
  return {
    orderIds: orders.map(({ id }) => id),
    placedAt: last.placedAt,
    breweries: orders.map(({ team }) => team.name),
    lines: orders.flatMap(({ lines }) => lines).map((line) => ({ ...line, quantity: line.orderedQuantity })),
  };
}

async function findNewBeerIds(actor: Actor, knownIds: string[]): Promise<string[]> {
  const where = { userId: actor.id };
  const select = { teamId: true };
  const own = await Promise.all([
    db().follow.findMany({ where, select }),
    db().clientLogin.findMany({ where, select }),
  ]);
  const beers = await db().beer.findMany({
    where: {
      id: { notIn: knownIds },
      teamId: { in: own.flat().map(({ teamId }) => teamId) },
      team: openTo(actor),
      showPublic: true,
      onSaleAt: { gte: fromNow(-NEW_FOR_DAYS * DAY) },
      variants: { some: { archivedAt: null, stock: { gt: db().variant.fields.committed } } },
    },
    orderBy: [{ onSaleAt: 'desc' }, { id: 'desc' }],
    take: MAX_NEW,
    select: { id: true },
  });
  return beers.map(({ id }) => id);
}

export const getUsuals = defineOperation({
  route: 'GET /me/usuals',
  summary: 'Get what you usually order, your last order, and what is new from your breweries',
  description: 'It counts every order that you can see, so also those placed by phone or by a colleague.',
  access: signedIn,
  input: z.object({}),
  output: usuals,
  async run({ actor }) {
    const visible = await visibleTo(actor.id);
    const [quantities, last] = await Promise.all([findUsuals(visible), findLastPurchase(visible)]);
    const variantIds = quantities.map(({ variantId }) => variantId);
    const variants = await db().variant.findMany({
      where: { id: { in: variantIds } },
      select: { id: true, beerId: true },
    });
    variants.sort((one, other) => variantIds.indexOf(one.id) - variantIds.indexOf(other.id));
    const usualIds = [...new Set(variants.map(({ beerId }) => beerId))];
    const found = await readShopBeers([...usualIds, ...(await findNewBeerIds(actor, usualIds))], actor);
    return {
      beers: found
        .filter((beer) => beer.canOrder && usualIds.includes(beer.id))
        .map((beer) => ({ ...beer, variants: beer.variants.filter(({ id }) => variantIds.includes(id)) })),
      quantities,
      lastOrder: last,
      newBeers: found.filter((beer) => !usualIds.includes(beer.id)),
    };
  },
});
