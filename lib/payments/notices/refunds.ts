import { formatMoney } from '#lib/core/format.ts';
import { nameOf, type Notice, type PaymentSubject } from '#lib/payments/payment-owner.ts';
import { isPromised, isSentToCard, OWN_FAILURES } from '#lib/payments/payment-record.ts';
import { FROM_DASHBOARD, WHY_REFUND_WAITS, whyRefundFailed } from '#lib/payments/vocabulary.ts';
import type { Refund } from '#prisma/client/client.ts';
import type { RefundWait } from '#prisma/client/enums.ts';

export function refundRequested(refund: Refund): Notice {
  const reason = refund.reason ? `: “${refund.reason}”` : '';
  return {
    type: 'refund_requested',
    message: `Refund of ${formatMoney(refund.amountMinor)} requested${reason}`,
    staffOnly: true,
  };
}

const refundName = (owner: PaymentSubject, refund: Refund): string =>
  `refund of ${formatMoney(refund.amountMinor)} on ${nameOf(owner)}`;

const YOUR_BALANCE_IS_SHORT =
  'Your Stripe balance cannot cover it, and the rest is more than the platform will pay for you. ' +
  'It goes ahead by itself once new sales make room, or the platform’s operator raises your limit.';

// The buyer is not told whose balance is short.
function refundDelayed(owner: PaymentSubject, refund: Refund, why: RefundWait, before?: Refund): Notice {
  const amount = formatMoney(refund.amountMinor);
  return {
    type: 'refund_delayed',
    message: `Refund of ${amount} delayed`,
    toBuyer: before?.waitingFor
      ? undefined
      : {
          subject: `Your ${refundName(owner, refund)} is delayed`,
          paragraphs: [
            `You are due ${amount} from ${owner.team.name}, but it cannot be sent to your card just yet.`,
            owner.describeRefund(refund).covers,
            'You need do nothing. We will email you when it has been sent.',
          ],
        },
    toBrewery: {
      subject: `The ${refundName(owner, refund)} is waiting`,
      paragraphs: [
        why === 'brewery_funds' ? YOUR_BALANCE_IS_SHORT : WHY_REFUND_WAITS[why],
        `${owner.businessName} has been told that it is delayed.`,
      ],
      repliesToOperator: true,
    },
  };
}

function refundCancelled(owner: PaymentSubject, refund: Refund): Notice {
  return {
    type: 'refund_cancelled',
    message: `Refund of ${formatMoney(refund.amountMinor)} cancelled`,
    toBuyer: {
      subject: `The ${refundName(owner, refund)} was cancelled`,
      paragraphs: [`It will not go to your card. If ${owner.team.name} has not repaid you another way, contact them.`],
    },
  };
}

function refundFailed(owner: PaymentSubject, refund: Refund, before?: Refund): Notice {
  const subject = `The ${refundName(owner, refund)} failed`;
  const why = whyRefundFailed(refund);
  const buyerWasTold = before !== undefined && isPromised(before);
  const explanation = before?.waitingFor ? 'It could not be sent to your card.' : 'Your bank did not accept it.';
  return {
    type: 'refund_failed',
    message: `Refund of ${formatMoney(refund.amountMinor)} failed. ${why}`,
    staffOnly: !buyerWasTold,
    toBuyer: buyerWasTold
      ? {
          subject,
          paragraphs: [`${explanation} ${owner.team.name} has been asked to repay anything that you are still owed.`],
        }
      : undefined,
    toBrewery: {
      subject,
      paragraphs: [
        why,
        `${owner.businessName} has not had this refund. If it is still due, try again or repay them another way.`,
      ],
    },
  };
}

function refundSent(owner: PaymentSubject, refund: Refund): Notice {
  const amount = formatMoney(refund.amountMinor);
  const subject = `${amount} refunded on ${nameOf(owner)}`;
  const how = `${refund.origin === 'stripe' ? FROM_DASHBOARD : ''}${refund.status === 'pending' ? ' (pending at the bank)' : ''}`;
  const reason = refund.reason && `Reason: ${refund.reason}`;
  const what = owner.describeRefund(refund).isForEmpties ? 'of deposits paid back' : 'refunded';
  const { owedMinor } = owner.payment;
  return {
    type: 'refunded',
    message: `${amount} ${what} to the card${how}`,
    toBuyer: {
      subject,
      paragraphs: [
        `${amount} from ${owner.team.name} is on its way back to your card. It usually takes 5 to 10 days.`,
        owner.describeRefund(refund).covers,
        reason,
      ],
    },
    toBrewery: {
      subject,
      paragraphs: [
        `${amount} has been refunded to ${owner.businessName}${how}.`,
        owner.describeRefund(refund).covers,
        reason,
        owedMinor > 0 &&
          `The platform has paid ${formatMoney(owedMinor)} for you on this ${owner.noun}, and will take that from your Stripe balance when it can.`,
      ],
    },
  };
}

/** `before` is the refund as it was last recorded. A refund made in Stripe's dashboard has none at first. */
export function refundChanged(owner: PaymentSubject, refund: Refund, before?: Refund): Notice {
  if (refund.failureReason === OWN_FAILURES.cancelled) return refundCancelled(owner, refund);
  if (refund.status === 'failed') return refundFailed(owner, refund, before);
  if (refund.waitingFor) return refundDelayed(owner, refund, refund.waitingFor, before);
  if (!before || !isSentToCard(before)) return refundSent(owner, refund);
  return { type: 'refund_settled', message: `Refund of ${formatMoney(refund.amountMinor)} completed` };
}
