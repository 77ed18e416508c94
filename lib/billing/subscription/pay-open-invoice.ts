import { z } from 'zod';
import { teamManager } from '#lib/accounts/access.ts';
import { AppError } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { clientSecretOf } from './create-subscription.ts';
import { enableCardSaving, withSubscription } from './current-subscription.ts';

export const payOpenInvoice = defineOperation({
  route: 'POST /billing/open-invoice/payment',
  summary: "Get the client secret that pays the subscription's open invoice",
  description: 'The card that pays it is kept for later renewals.',
  access: teamManager,
  rateLimit: [RATES.billing, RATES.cardForms],
  input: z.object({ teamId: id }),
  output: z.object({ clientSecret: z.string(), dueMinor: z.int() }),
  run: ({ team }) =>
    withSubscription(team.id, async (subscription) => {
      const clientSecret = clientSecretOf(subscription.raw);
      if (!clientSecret || !subscription.openInvoice) throw new AppError('wrong_state', 'There is nothing to pay.');
      await enableCardSaving(subscription);
      return { clientSecret, dueMinor: subscription.openInvoice.amount_remaining };
    }),
});
