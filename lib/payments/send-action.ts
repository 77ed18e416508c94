import type Stripe from 'stripe';
import { db } from '#lib/core/db.ts';
import { messageOf } from '#lib/core/errors.ts';
import { withoutSecrets } from '#lib/core/log.ts';
import { CURRENCY } from '#lib/core/money.ts';
import { withBackoff } from '#lib/stripe/calls.ts';
import { stripe } from '#lib/stripe/client.ts';
import { isRefusal, isReplayedError } from '#lib/stripe/failures.ts';
import type { Payment, PaymentAction } from '#prisma/client/client.ts';

function callStripe(action: PaymentAction & { payment: Pick<Payment, 'orderId'> }): Promise<unknown> {
  const { target, paymentId, amountMinor: amount } = action;
  const options = { idempotencyKey: action.keyVersion === 0 ? action.id : `${action.id}:${action.keyVersion}` };
  const owner: Stripe.MetadataParam = action.payment.orderId ? { orderId: paymentId } : { invoicePaymentId: paymentId };
  const metadata = { ...owner, actionId: action.id, kind: action.kind };
  switch (action.kind) {
    case 'capture':
      return stripe().paymentIntents.capture(
        target,
        { amount_to_capture: amount, application_fee_amount: action.feeMinor || undefined },
        options,
      );
    case 'cancel':
      return stripe().paymentIntents.cancel(target, {}, options);
    case 'refund':
      return stripe().refunds.create(
        { payment_intent: target, amount, reverse_transfer: action.reverseTransfer, metadata },
        options,
      );
    case 'reversal':
      return stripe().transfers.createReversal(target, { amount, metadata }, options);
    case 'fee_refund':
      return stripe().applicationFees.createRefund(target, { amount, metadata }, options);
    case 'transfer':
    case 'hub_payout':
      return stripe().transfers.create(
        { destination: target, amount, currency: CURRENCY, transfer_group: paymentId, metadata },
        options,
      );
  }
}

/**
 * Makes an action's call. It returns Stripe's reason for a refusal, or null, and throws if the outcome is unknown.
 *
 * For an action that has been tried before, the caller has read Stripe since loading it, and found no result.
 * That read is what makes a second try safe after Stripe has forgotten the key, and a new key safe after a stored error.
 */
export async function sendAction(loaded: PaymentAction): Promise<string | null> {
  const keyVersion = loaded.keyVersion + (loaded.keySpent ? 1 : 0);
  const [action] = await db().paymentAction.updateManyAndReturn({
    where: { id: loaded.id, status: 'pending', keyVersion: loaded.keyVersion },
    data: { tries: { increment: 1 }, ...(loaded.keySpent && { keyVersion, keySpent: false }) },
    include: { payment: { select: { orderId: true } } },
  });
  if (!action) return null;
  try {
    await withBackoff(() => callStripe(action));
    return null;
  } catch (error) {
    const lastError = withoutSecrets(messageOf(error));
    if (isRefusal(error)) return lastError;
    await db().paymentAction.updateMany({
      where: { id: action.id, keyVersion },
      data: { lastError, ...(isReplayedError(error) && { keySpent: true }) },
    });
    throw error;
  }
}
