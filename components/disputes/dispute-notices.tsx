import type { ReactNode } from 'react';
import { Notice } from '#components/ui/notice.tsx';
import { formatDate, formatMoney } from '#lib/core/format.ts';
import type { Order } from '#lib/orders/schemas.ts';

type Dispute = NonNullable<Order['disputes']>[number];

const REASONS: Record<string, string> = {
  fraudulent: 'They say that they did not make this payment.',
  unrecognized: 'They do not recognise this payment.',
  duplicate: 'They say that they were charged twice.',
  product_not_received: 'They say that the beer did not arrive.',
  product_unacceptable: 'They say that the beer was faulty, or not as described.',
  credit_not_processed: 'They say that they are owed a refund.',
};

function whatToDo({ status, dueBy }: Dispute, timeZone: string): ReactNode {
  if (status.endsWith('under_review')) return 'The bank has the evidence and is deciding. There is nothing more to do.';
  if (!dueBy || status.startsWith('appeal_'))
    return 'Any answer to the bank is for the platform’s operator to make, at Stripe.';
  return (
    <>
      Send proof of delivery and any messages from the client with the evidence below. The bank needs it
      <strong className="font-semibold"> by {formatDate(dueBy, timeZone)}</strong>.
    </>
  );
}

interface Context {
  timeZone: string;
  isUnsent?: boolean;
  /** What else losing means. */
  ifLost?: string;
}

function DisputeNotice({ dispute, timeZone, isUnsent, ifLost }: Context & { dispute: Dispute }): ReactNode {
  const amount = formatMoney(dispute.amountMinor);
  if (dispute.outcome === 'won') {
    return (
      <Notice tone="success" title={`The dispute over ${amount} has closed`}>
        The brewery keeps the money.
      </Notice>
    );
  }
  if (dispute.outcome === 'lost') {
    return (
      <Notice
        tone="danger"
        title={`The dispute over ${amount} was ${dispute.status === 'prevented' ? 'settled' : 'lost'}`}
      >
        The bank gave the money back to the cardholder. The brewery’s share of it comes off its Stripe balance. {ifLost}
      </Notice>
    );
  }
  return (
    <Notice tone="danger" title={`The cardholder has disputed ${amount}`}>
      <p>
        {REASONS[dispute.reason]} {whatToDo(dispute, timeZone)}
      </p>
      <p className="mt-1.5">
        {dispute.status.startsWith('warning_')
          ? 'So far the bank is only asking, and a full refund would settle it.'
          : 'The brewery keeps the money unless the dispute is lost. No refund can be made while it is open.'}
        {isUnsent && ' Speak to the client before sending the beer.'}
      </p>
    </Notice>
  );
}

export function DisputeNotices({ disputes, ...context }: Context & Pick<Order, 'disputes'>): ReactNode {
  return disputes?.map((dispute) => <DisputeNotice key={dispute.id} dispute={dispute} {...context} />);
}
