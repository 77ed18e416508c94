import { z } from 'zod';
import { managerOfNamedOrOnlyTeam, optionalTeamId } from '#lib/accounts/access.ts';
import { checkCustomer, customerIdOf, stripeId } from '#lib/billing/customer.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { ownUrl } from '#lib/core/urls.ts';
import { allOf, askStripe, createOnce } from '#lib/stripe/calls.ts';
import { stripe } from '#lib/stripe/client.ts';
import { returnUrl } from './create-checkout-session.ts';

const KEY = 'brewski-portal';

/** Returns our own portal configuration. It needs no set-up at Stripe, and forbids plan changes, which would bypass the downgrade policy. */
async function configurationId(): Promise<string> {
  const { configurations } = stripe().billingPortal;
  const known = (await askStripe(() => allOf(configurations.list({ active: true, limit: 100 })))).find(
    ({ metadata }) => metadata?.key === KEY,
  );
  if (known) return known.id;
  const created = await createOnce(KEY, (options) =>
    configurations.create(
      {
        metadata: { key: KEY },
        features: {
          customer_update: { enabled: true, allowed_updates: ['name', 'email', 'address', 'tax_id'] },
          invoice_history: { enabled: true },
          payment_method_update: { enabled: true },
          subscription_cancel: { enabled: true, mode: 'at_period_end' },
        },
      },
      options,
    ),
  );
  return created.id;
}

export const createPortalSession = defineOperation({
  route: 'POST /stripe/billing/portal-sessions',
  summary: "Open Stripe's customer portal, for cards, billing details and invoices",
  status: 201,
  access: managerOfNamedOrOnlyTeam,
  rateLimit: [RATES.billing, RATES.cardForms],
  input: z.object({ teamId: optionalTeamId, customerId: stripeId.optional(), returnUrl }),
  output: z.object({ url: z.string() }),
  async run({ input, actor, team }) {
    const url = ownUrl('returnUrl', input.returnUrl);
    await checkCustomer(team.id, input.customerId);
    const params = {
      customer: await customerIdOf({ actor, team }),
      configuration: await configurationId(),
      return_url: url,
    };
    return askStripe(() => stripe().billingPortal.sessions.create(params));
  },
});
