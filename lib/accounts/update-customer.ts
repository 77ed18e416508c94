import { z } from 'zod';
import { config } from '#lib/core/config.ts';
import { db, type Transaction } from '#lib/core/db.ts';
import { defineJob, enqueue } from '#lib/core/jobs.ts';
import { allOf, unlessRefused } from '#lib/stripe/calls.ts';
import { stripe } from '#lib/stripe/client.ts';
import type { User } from '#prisma/client/client.ts';

export const updateCustomerJob = defineJob({
  name: 'update-buyer-customer',
  payload: z.object({ userId: z.string() }),
  async run({ userId: id }) {
    const { stripeCustomerId: customer, email, name, erasedAt } = await db().user.findUniqueOrThrow({ where: { id } });
    if (!customer || !config().stripe) return;
    // Stripe refuses a customer that has been deleted in its dashboard, and then there is nothing to change.
    const updated = await unlessRefused(() => stripe().customers.update(customer, { email, name }));
    if (!updated || !erasedAt) return;
    for (const card of await allOf(stripe().paymentMethods.list({ customer, type: 'card' }))) {
      await stripe().paymentMethods.detach(card.id);
    }
  },
});

/** Stripe has a copy of a buyer's name and email if they have saved a card. An erased buyer's cards are removed too. */
export async function updateCustomer(tx: Transaction, { id, stripeCustomerId }: User): Promise<void> {
  if (stripeCustomerId) await enqueue(tx, updateCustomerJob, { userId: id });
}
