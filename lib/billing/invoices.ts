import { z } from 'zod';
import { ofOwningTeam, teamManager } from '#lib/accounts/access.ts';
import { db } from '#lib/core/db.ts';
import { notFound } from '#lib/core/errors.ts';
import { id, time } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { listFields, pageOf, pageWindow, toPage } from '#lib/core/paging.ts';
import { searchFilters } from '#lib/core/search/filters.ts';
import { ofTeam } from '#lib/core/search/read-search.ts';
import { RATES } from '#lib/core/rates.ts';
import { askStripe } from '#lib/stripe/calls.ts';
import { stripe } from '#lib/stripe/client.ts';
import { stripeId } from './customer.ts';
import { breakdownOf, invoiceBreakdown } from './invoice-lines.ts';
import { invoiceStateOf } from './sync/invoice-state.ts';

const invoice = z.object({
  id: z.string(),
  number: z.string().nullable(),
  status: z.string().describe("Stripe's: `open`, `paid`, `void` or `uncollectible`"),
  reason: z.string().nullable().describe("Stripe's `billing_reason`"),
  totalMinor: z.int(),
  vatMinor: z.int().describe('Within the total'),
  url: z.string().nullable().describe("Stripe's page for it, with the PDF"),
  createdAt: time,
});

export const listBillingInvoices = defineOperation({
  route: 'GET /billing/invoices',
  summary: "List the platform's invoices to a team, newest first",
  access: teamManager,
  input: z.object({ teamId: id, ...listFields, sort: z.enum(['createdAt', 'totalMinor']).default('createdAt') }),
  output: pageOf(invoice),
  async run({ input }) {
    const { teamId, search, sort, direction = 'desc' } = input;
    const where = { teamId, AND: await searchFilters(search, ofTeam('BillingInvoice', teamId)) };
    const [total, results] = await Promise.all([
      db().billingInvoice.count({ where }),
      db().billingInvoice.findMany({
        where,
        orderBy: [{ [sort]: direction }, { number: direction }],
        ...pageWindow(input),
      }),
    ]);
    return toPage(input, total, results);
  },
});

export const getBillingInvoice = defineOperation({
  route: 'GET /billing/invoices/:invoiceId',
  summary: "Read one of the platform's invoices to a team from Stripe, with its lines",
  access: ofOwningTeam('manager', 'invoice', ({ invoiceId }: { invoiceId: string }) =>
    db().billingInvoice.findUnique({ where: { id: invoiceId } }),
  ),
  rateLimit: [RATES.billing],
  input: z.object({ invoiceId: stripeId }),
  output: z.object({ invoice: invoice.extend({ ...invoiceBreakdown.shape, paidMinor: z.int(), dueMinor: z.int() }) }),
  async run({ input }) {
    const found = await askStripe(() => stripe().invoices.retrieve(input.invoiceId));
    const state = invoiceStateOf(found, []);
    if (!state) throw notFound('invoice');
    const dueMinor = found.status === 'open' ? found.amount_remaining : 0;
    return { invoice: { ...state, ...breakdownOf(found), dueMinor } };
  },
});
