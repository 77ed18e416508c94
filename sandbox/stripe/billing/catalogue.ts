import { z } from 'zod';
import { boolean, currency, integer, mergeMetadata, metadata, text } from '#sandbox/stripe/api/params.ts';
import { defineRoute, retrieveRoute } from '#sandbox/stripe/api/route.ts';
import { existing, invalidRequest } from '#sandbox/stripe/errors.ts';
import { checkNotTooLarge } from '#sandbox/stripe/money.ts';
import type { World } from '#sandbox/stripe/world.ts';
import { fresh } from './fresh.ts';
import type { Price, Wanted } from './objects.ts';

export const intervalParam = z.enum(['month', 'year']);
export const wantedParam = z.strictObject({ price: text, quantity: integer(0).optional() });

/** Checks that a price can be sold in this way, and gives its quantity's default. */
export function forSale(world: World, wanted: Wanted, type: Price['type']): { price: Price; quantity?: number } {
  const price = existing(world.prices, wanted.price, 'price');
  if (price.type !== type) throw invalidRequest(`The price ${price.id} is not of type ${type}.`, { param: 'price' });
  if (!existing(world.products, price.product).active) {
    throw invalidRequest(`The product ${price.product} is marked as inactive.`, { param: 'price' });
  }
  if (!price.recurring?.meter) return { price, quantity: wanted.quantity ?? 1 };
  if (wanted.quantity !== undefined)
    throw invalidRequest('You cannot set the quantity for metered prices.', { param: 'quantity' });
  return { price };
}

const recurringParam = z
  .strictObject({
    interval: intervalParam,
    meter: text.optional(),
    usage_type: z.enum(['licensed', 'metered']).default('licensed'),
  })
  .refine(
    ({ meter, usage_type: type }) => (type === 'metered') === Boolean(meter),
    'a metered price, and no other, needs a meter',
  );

export const catalogueRoutes = [
  defineRoute({
    pattern: 'POST /v1/products',
    params: { name: text, active: boolean.optional(), metadata },
    returns: 'products',
    run: (world, params) =>
      world.products.save({
        ...fresh(world, 'prod', 'product'),
        active: params.active ?? true,
        metadata: mergeMetadata(params.metadata),
        name: params.name,
      }),
  }),
  defineRoute({
    pattern: 'POST /v1/products/:id',
    params: { name: text.optional(), active: boolean.optional() },
    returns: 'products',
    run: (world, params, { id }) => world.products.save({ ...existing(world.products, id), ...params }),
  }),
  retrieveRoute('GET /v1/products/:id', 'products'),
  defineRoute({
    pattern: 'POST /v1/prices',
    params: { currency, metadata, product: text, recurring: recurringParam.optional(), unit_amount: integer(0) },
    returns: 'prices',
    run(world, { recurring, ...params }) {
      existing(world.products, params.product, 'product');
      if (recurring?.meter) existing(world.meters, recurring.meter, 'recurring[meter]');
      checkNotTooLarge(params.unit_amount, params.currency, 'unit_amount');
      return world.prices.save({
        ...fresh(world, 'price', 'price'),
        ...params,
        active: true,
        metadata: mergeMetadata(params.metadata),
        recurring: recurring ? { ...recurring, meter: recurring.meter ?? null } : null,
        type: recurring ? 'recurring' : 'one_time',
      });
    },
  }),
  retrieveRoute('GET /v1/prices/:id', 'prices'),
];
