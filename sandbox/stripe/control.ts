// Routes that let a test play the parts of the bank, the cardholder and Stripe's own staff.
import { z } from 'zod';
import { jsonRoute, type Route } from '#sandbox/http/router.ts';
import { existing } from './errors.ts';
import { perform } from './perform.ts';
import { REVERSAL_TIMINGS, WEBHOOK_MODES } from './records.ts';
import { onboardAccount, openAccount, restrictAccount } from './resources/accounts.ts';
import { showLateFee } from './resources/card-fees.ts';
import { successfulChargeOf } from './resources/charges.ts';
import { closeDispute, openDispute, preventDispute } from './resources/disputes.ts';
import { authenticateIntent, checkConfirmable } from './resources/payment-intent-lifecycle.ts';
import { setSavedCards } from './resources/payment-methods.ts';
import { payOut } from './resources/payouts.ts';
import { setPlatformFunds, settleRefund } from './resources/refunds.ts';
import type { Courier } from './webhooks/courier.ts';
import type { World } from './world.ts';

const MAX_COPIES = 100;

export function webhookControlRoutes(world: World, courier: Courier): Route[] {
  const releaseFields = { reverse: z.boolean().default(false), copies: z.int().min(1).max(MAX_COPIES).default(1) };
  return [
    jsonRoute('POST /_control/webhooks', { mode: z.enum(WEBHOOK_MODES) }, ({ mode }) => {
      world.webhookMode.set(mode);
      return { mode };
    }),
    jsonRoute('POST /_control/webhooks/release', releaseFields, async (order) => ({
      released: await courier.release(order),
    })),
    jsonRoute('POST /_control/webhooks/flush', {}, async () => {
      await courier.flush();
      return { undelivered: world.deliveries.find().length };
    }),
  ];
}

/** Each replies with the Stripe object that it changed. */
export function objectControlRoutes(world: World): Route[] {
  const control = <Shape extends z.ZodRawShape>(
    path: string,
    shape: Shape,
    run: (id: string, input: z.output<z.ZodObject<Shape>>) => object,
  ): Route => jsonRoute(`POST /_control/${path}`, shape, (input, id) => perform(world, () => run(id, input)));

  return [
    control('reads', {}, () => {
      const reads = Object.fromEntries(world.reads);
      world.reads.clear();
      return reads;
    }),
    control('v1_accounts', { name: z.string().optional() }, (_id, input) => openAccount(world, input)),
    control('accounts/:id/onboard', { cardPayments: z.enum(['active', 'pending']).optional() }, (id, input) =>
      onboardAccount(world, existing(world.accounts, id), input.cardPayments),
    ),
    control('accounts/:id/unlist', {}, (id) => {
      const account = existing(world.accounts, id);
      world.unlistedAccounts.save({ id });
      return account;
    }),
    control('accounts/:id/restrict', {}, (id) => restrictAccount(world, existing(world.accounts, id))),
    control('accounts/:id/payout', { leave: z.int().min(0).default(0) }, (id, { leave }) =>
      payOut(world, existing(world.accounts, id), leave),
    ),
    control(
      'accounts/:id/balance',
      { pending: z.boolean().default(false), reserves: z.boolean().default(false) },
      (id, rules) => world.balanceRules.save({ id: existing(world.accounts, id).id, ...rules }),
    ),
    control(
      'platform/funds',
      { short: z.boolean(), reversal: z.enum(REVERSAL_TIMINGS).default('at_once') },
      (_id, funds) => setPlatformFunds(world, funds),
    ),
    control('accounts/:id/reversals', { refuse: z.boolean() }, (id, { refuse }) => {
      const account = existing(world.accounts, id);
      if (refuse) world.accountsInDebt.save({ id });
      else world.accountsInDebt.remove(id);
      return account;
    }),
    control('payment_intents/:id/authenticate', { succeed: z.boolean() }, (id, { succeed }) =>
      authenticateIntent(world, existing(world.intents, id), succeed),
    ),
    control('payment_intents/:id/decline_next', {}, (id) => {
      const intent = existing(world.intents, id);
      checkConfirmable(intent);
      world.intentsToDecline.save({ id });
      return intent;
    }),
    control(
      'payment_intents/:id/dispute',
      { amount: z.int().optional(), inquiry: z.boolean().optional() },
      (id, input) => openDispute(world, successfulChargeOf(world, existing(world.intents, id)), input),
    ),
    control('payment_intents/:id/delay_fee', {}, (id) => {
      world.intentsWithLateFee.save({ id });
      return existing(world.intents, id);
    }),
    control('payment_intents/:id/show_fee', {}, (id) => showLateFee(world, existing(world.intents, id))),
    control('payment_intents/:id/prevent_dispute', { repaid: z.boolean() }, (id, { repaid }) =>
      preventDispute(world, successfulChargeOf(world, existing(world.intents, id)), repaid),
    ),
    control('customers/:id/cards', { decline: z.boolean() }, (id, { decline }) => {
      const customer = existing(world.customers, id);
      setSavedCards(world, id, decline ? 'declines' : 'pays');
      return customer;
    }),
    control('billing_portal', { clearsSubscriptionCard: z.boolean() }, (_id, input) => {
      world.portalClearsSubscriptionCard.set(input.clearsSubscriptionCard);
      return input;
    }),
    control('disputes/:id/close', { status: z.enum(['won', 'lost']) }, (id, { status }) =>
      closeDispute(world, existing(world.disputes, id), status),
    ),
    control('refunds/:id/settle', { status: z.enum(['succeeded', 'failed']) }, (id, { status }) =>
      settleRefund(world, existing(world.refunds, id), status),
    ),
  ];
}
