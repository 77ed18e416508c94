import { formatMoney } from '#lib/core/format.ts';
import type { OrderRecord } from '#lib/orders/order-record.ts';
import type { OrderNotification } from '#lib/orders/record-order-event.ts';
import type { Refund } from '#prisma/client/client.ts';
import { accepted, changesOf } from './progress.ts';
import { refundedBeer } from './refunds.ts';

const INVOICE_TO_COME = 'It is on your account, and will be invoiced when it is dispatched.';

export function acceptedOnAccount(order: OrderRecord): OrderNotification {
  const changes = changesOf(order);
  return {
    ...accepted(order),
    toBuyer: {
      subject: `${order.team.name} has accepted order ${order.number}`,
      paragraphs: [
        changes && `They could not supply it all, and have accepted ${changes}. Any other lines are as you ordered.`,
        INVOICE_TO_COME,
      ],
      listsLines: true,
    },
  };
}

export function credited(order: OrderRecord, refund: Refund): OrderNotification {
  const amount = formatMoney(refund.amountMinor);
  return {
    type: 'credited',
    message: `${amount} credited to the account${refund.reason ? `: “${refund.reason}”` : ''}`,
    toBuyer: {
      subject: `${amount} credited on order ${order.number}`,
      paragraphs: [
        `${order.team.name} has credited ${amount} to your account.`,
        refundedBeer(order, refund),
        refund.reason && `Reason: ${refund.reason}`,
      ],
    },
  };
}
