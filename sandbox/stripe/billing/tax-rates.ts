import { z } from 'zod';
import { arrayOf, boolean, text } from '#sandbox/stripe/api/params.ts';
import { defineRoute, retrieveRoute } from '#sandbox/stripe/api/route.ts';
import { existing, invalidRequest } from '#sandbox/stripe/errors.ts';
import { shareOf } from '#sandbox/stripe/money.ts';
import type { World } from '#sandbox/stripe/world.ts';
import { fresh } from './fresh.ts';
import type { Invoice, TaxRate } from './objects.ts';

/** A percentage has up to four decimal places, so it is a whole number of millionths. */
const MILLION = 1_000_000;

export const taxRatesParam = arrayOf(text).optional();

export function taxRatesOf(world: World, ids: string[] = []): TaxRate[] {
  if (ids.length > 1) throw invalidRequest('The stand-in takes one tax rate.', { param: 'default_tax_rates' });
  return ids.map((id) => existing(world.taxRates, id, 'default_tax_rates'));
}

/** Works out the tax on an invoice's amount after its discount. An inclusive rate finds the tax within that amount. */
export function taxesOn(amount: number, rates: TaxRate[]): Invoice['total_taxes'] {
  return rates.map(({ id, inclusive, percentage }) => {
    const part = Math.round(percentage * (MILLION / 100));
    const tax = Math.sign(amount) * shareOf(Math.abs(amount), part, MILLION + (inclusive ? part : 0));
    return {
      amount: tax,
      tax_behavior: inclusive ? 'inclusive' : 'exclusive',
      tax_rate_details: { tax_rate: id },
      taxability_reason: 'not_available',
      taxable_amount: inclusive ? amount - tax : amount,
      type: 'tax_rate_details',
    };
  });
}

const percentage = z
  .string()
  .regex(/^(100|\d{1,2}(\.\d{1,4})?)$/, 'must be from 0 to 100, with up to four decimal places')
  .transform(Number);

export const taxRateRoutes = [
  defineRoute({
    pattern: 'POST /v1/tax_rates',
    params: {
      country: z.string().length(2).optional(),
      display_name: text,
      inclusive: boolean,
      percentage,
      tax_type: z.literal('vat').optional(),
    },
    returns: 'taxRates',
    run: (world, params) =>
      world.taxRates.save({
        ...fresh(world, 'txr', 'tax_rate'),
        active: true,
        country: null,
        tax_type: null,
        ...params,
      }),
  }),
  retrieveRoute('GET /v1/tax_rates/:id', 'taxRates'),
];
