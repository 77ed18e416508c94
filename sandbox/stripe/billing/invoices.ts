import { z } from 'zod';
import { listPage, listParams } from '#sandbox/stripe/api/lists.ts';
import { text } from '#sandbox/stripe/api/params.ts';
import { defineRoute, type ParamsOf, retrieveRoute } from '#sandbox/stripe/api/route.ts';
import { existing } from '#sandbox/stripe/errors.ts';
import type { World } from '#sandbox/stripe/world.ts';
import { forSale } from './catalogue.ts';
import { payInvoice, voidInvoice } from './collect.ts';
import { discountsParam, offeredDiscount } from './discounts.ts';
import { type Bill, discountOf, draftInvoice, linesFor, usageLines } from './invoice-lines.ts';
import { itemChangeParams, workOutChange } from './item-changes.ts';
import { itemChangesParam } from './items.ts';
import { taxRatesOf, taxRatesParam } from './tax-rates.ts';

const previewParams = {
  customer: text,
  discounts: discountsParam,
  subscription: text.optional(),
  subscription_details: z.strictObject({
    ...itemChangeParams,
    default_tax_rates: taxRatesParam,
    items: itemChangesParam,
  }),
};

function previewBill(
  world: World,
  { customer, subscription: id, subscription_details: details, discounts }: ParamsOf<typeof previewParams>,
): Bill {
  const taxRates = details.default_tax_rates && taxRatesOf(world, details.default_tax_rates);
  const bill = { customer, subscription: id, reason: 'upcoming', taxRates } as const;
  if (!id) {
    const items = details.items.map(({ price = '', quantity }) => forSale(world, { price, quantity }, 'recurring'));
    return { ...bill, lines: linesFor(world, items), discount: offeredDiscount(world, discounts, customer) };
  }
  const subscription = existing(world.subscriptions, id, 'subscription');
  const { items, bill: dueNow } = workOutChange(world, subscription, details);
  if (dueNow) return { ...bill, ...dueNow };
  return {
    ...bill,
    lines: [...linesFor(world, items), ...usageLines(world, subscription)],
    discount: discountOf(world, subscription),
  };
}

export const invoiceRoutes = [
  defineRoute({
    pattern: 'POST /v1/invoices/create_preview',
    params: previewParams,
    returns: 'invoices',
    run: (world, params) => draftInvoice(world, previewBill(world, params)),
  }),
  retrieveRoute('GET /v1/invoices/:id', 'invoices'),
  defineRoute({
    pattern: 'GET /v1/invoices',
    params: {
      ...listParams,
      customer: text.optional(),
      status: z.literal('open').optional(),
      subscription: text.optional(),
    },
    returns: { data: 'invoices' },
    run(world, { customer: named, status, subscription, ...page }) {
      const customer = subscription ? existing(world.subscriptions, subscription, 'subscription').customer : named;
      const list = listPage(world.invoices, '/v1/invoices', page, { customer });
      const data = list.data
        .filter((invoice) => !status || invoice.status === status)
        .filter(({ parent }) => !subscription || parent?.subscription_details.subscription === subscription);
      return { ...list, data };
    },
  }),
  defineRoute({
    pattern: 'POST /v1/invoices/:id/pay',
    params: { payment_method: text },
    returns: 'invoices',
    run: (world, params, { id }) => payInvoice(world, existing(world.invoices, id), params.payment_method),
  }),
  defineRoute({
    pattern: 'POST /v1/invoices/:id/void',
    params: {},
    returns: 'invoices',
    run: (world, _params, { id }) => voidInvoice(world, existing(world.invoices, id)),
  }),
];
