import type { ReactNode } from 'react';
import { listInWords } from '#lib/delivery/words.ts';
import { Notice } from '#components/ui/notice.tsx';
import { formatDay, formatMoney } from '#lib/core/format.ts';
import type { GroupOrder } from '#lib/groups/orders/present.ts';
import { undecidedParts } from './stages.tsx';

/** What is happening to a group order, and what it is waiting for. */
export function GroupOrderStanding({ groupOrder }: { groupOrder: GroupOrder }): ReactNode {
  const { groupClaimStatus: status, hubName, deliveryDate } = groupOrder;
  const payout = formatMoney(groupOrder.hubPayoutMinor);
  if (status === 'cancelled')
    return (
      <Notice tone="neutral" title="Do not deliver this order">
        It was cancelled, and the client’s money goes back to them.
      </Notice>
    );
  if (groupOrder.hubPayoutStatus === 'waiting')
    return (
      <Notice tone="warning" title={`Delivered by ${hubName}`}>
        The hub’s {payout} is waiting to be paid. It is sent as soon as Stripe allows, with nothing for you to do.
      </Notice>
    );
  if (status === 'completed')
    return (
      <Notice tone="success" title={`Delivered by ${hubName}`}>
        The hub earned {payout}.
      </Notice>
    );
  if (status === 'unclaimed') {
    return (
      <Notice tone="accent" title="Who will deliver this?">
        The hub takes in each brewery’s beer, delivers it on {formatDay(deliveryDate)} and earns {payout}. It must be a
        member that takes payments. If no one has claimed it by that day, any beer that has not been dispatched is
        refunded.
      </Notice>
    );
  }
  const waitingOn = undecidedParts(groupOrder).map((part) => part.teamName);
  return (
    <Notice title={`${hubName} is the hub`}>
      {waitingOn.length > 0
        ? `It cannot be completed yet: it is still waiting on ${listInWords(waitingOn)}.`
        : `Every brewery has answered. The hub completes the order once it is delivered, and is paid ${payout}.`}
    </Notice>
  );
}
