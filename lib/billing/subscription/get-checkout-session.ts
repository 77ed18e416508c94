import { z } from 'zod';
import { managerOfNamedOrOnlyTeam, optionalTeamId } from '#lib/accounts/access.ts';
import { knownCustomerId, stripeId } from '#lib/billing/customer.ts';
import { syncBilling } from '#lib/billing/sync/sync-billing.ts';
import { db } from '#lib/core/db.ts';
import { notFound } from '#lib/core/errors.ts';
import { time } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { askStripe, dateOf, idOf, unlessRefused } from '#lib/stripe/calls.ts';
import { stripe } from '#lib/stripe/client.ts';

const checkoutSession = z.object({
  id: z.string(),
  mode: z.string().describe('`payment` or `subscription`'),
  status: z.string().nullable().describe("Stripe's: `open`, `complete` or `expired`"),
  paymentStatus: z.string().describe("Stripe's: `unpaid`, `paid` or `no_payment_required`"),
  totalMinor: z.int().nullable(),
  url: z.string().nullable().describe('Null once it is closed'),
  subscriptionId: z.string().nullable(),
  invoiceId: z.string().nullable(),
  expiresAt: time,
});

export const getCheckoutSession = defineOperation({
  route: 'GET /stripe/checkout/sessions/:checkoutSessionId',
  summary: "Read one of a team's Checkout Sessions from Stripe",
  description: "404 for any session that is not the team's own.",
  access: managerOfNamedOrOnlyTeam,
  rateLimit: [RATES.billing],
  input: z.object({ teamId: optionalTeamId, checkoutSessionId: stripeId }),
  output: z.object({ checkoutSession }),
  async run({ input, team }) {
    const customerId = await knownCustomerId(team.id);
    const session =
      customerId &&
      (await askStripe(() => unlessRefused(() => stripe().checkout.sessions.retrieve(input.checkoutSessionId))));
    if (!session || idOf(session.customer) !== customerId) throw notFound('Checkout Session');
    const invoiceId = idOf(session.invoice);
    // A caller who is told that it is paid should find the plan and the invoice there, even before Stripe's event arrives.
    if (invoiceId && !(await db().billingInvoice.count({ where: { id: invoiceId } })))
      await askStripe(() => syncBilling(team.id));
    return {
      checkoutSession: {
        id: session.id,
        mode: session.mode,
        status: session.status,
        paymentStatus: session.payment_status,
        totalMinor: session.amount_total,
        url: session.url,
        subscriptionId: idOf(session.subscription),
        invoiceId,
        expiresAt: dateOf(session.expires_at),
      },
    };
  },
});
