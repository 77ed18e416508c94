import { z } from 'zod';
import { AppError } from '#lib/core/errors.ts';
import { money, optionalText } from '#lib/core/fields.ts';
import { formatMoney } from '#lib/core/format.ts';
import { MAX_PAYMENT_MINOR } from '#lib/core/money.ts';
import { acceptOrder } from '#lib/orders/accept-order.ts';
import { dispatchOrder } from '#lib/orders/dispatch-order.ts';
import { refundOrder } from '#lib/orders/refund-order.ts';
import { isSold } from '#lib/orders/states.ts';
import { dispatchWarning } from '#lib/orders/vocabulary.ts';
import { refundProgress } from '#lib/payments/vocabulary.ts';
import type { Order } from '#lib/orders/schemas.ts';
import { rejectOrder } from '#lib/orders/reject-or-withdraw-order.ts';
import { findOrder, goodsOf, orderId, orderLink, statusLabelOf } from './orders.ts';
import { defineTool, type Context } from './tool.ts';

interface Reply {
  order: Order;
}

const reason = optionalText(500).describe('Only if the user gave one. The buyer reads it.');

const describeOrder = (order: Order): string => `order ${order.number} from “${order.businessName}”`;
const describeReason = (text: string | null | undefined): string => (text ? ` The client is told: “${text}”` : '');

async function findOrderWithStatus(
  status: 'review' | 'sold',
  verb: string,
  context: Context,
  reference: string | number,
): Promise<Order> {
  const order = await findOrder(context, reference);
  if (status === 'sold' ? isSold(order) : order.status === status) return order;
  throw new AppError(
    'wrong_state',
    `Order ${order.number} cannot be ${verb}: its status is “${statusLabelOf(order)}”.`,
  );
}

export const accept = defineTool({
  description: 'Accept an order. A card order is charged, and one on account is not.',
  activity: 'Accepting an order',
  writes: true,
  input: z.object({ orderId }),
  async propose(input, context) {
    const order = await findOrderWithStatus('review', 'accepted', context, input.orderId);
    const total = formatMoney(order.totalMinor);
    if (order.paymentMethod === 'account') {
      return {
        operation: acceptOrder,
        input: { orderId: order.id },
        summary: `Accept ${describeOrder(order)}, for ${total} on account: ${goodsOf(order)}.`,
        label: 'Accept on account',
        done: () => `${orderLink(order)} is accepted on account.`,
      };
    }
    return {
      operation: acceptOrder,
      input: { orderId: order.id },
      summary: `Charge ${total} and accept ${describeOrder(order)}: ${goodsOf(order)}.`,
      label: `Accept and charge ${total}`,
      done: ({ order: now }: Reply) =>
        `${orderLink(now)} is accepted, and ${now.status === 'paid' ? `${formatMoney(now.payment.capturedMinor)} has been charged` : 'Stripe is confirming the payment'}.`,
    };
  },
});

export const reject = defineTool({
  description: 'Reject an order, which releases any hold on a card.',
  activity: 'Rejecting an order',
  writes: true,
  input: z.object({ orderId, reason }),
  async propose(input, context) {
    const order = await findOrderWithStatus('review', 'rejected', context, input.orderId);
    const total = formatMoney(order.totalMinor);
    const isByCard = order.paymentMethod === 'card';
    return {
      operation: rejectOrder,
      input: { orderId: order.id, reason: input.reason ?? null },
      summary: `${isByCard ? `Release the hold of ${total} and reject` : 'Reject'} ${describeOrder(order)}.${describeReason(input.reason)}`,
      label: isByCard ? `Reject and release ${total}` : 'Reject order',
      done: () => `${orderLink(order)} is rejected. The client is not charged.`,
    };
  },
});

export const refund = defineTool({
  description: 'Refund a card order, or credit an invoice on account, in part or whole.',
  activity: 'Refunding an order',
  writes: true,
  input: z.object({
    orderId,
    amountMinor: money(MAX_PAYMENT_MINOR, 1).optional().describe('In pence. Leave out to refund all that is left.'),
    reason,
  }),
  async propose(input, context) {
    const order = await findOrderWithStatus('sold', 'refunded', context, input.orderId);
    const { refundableMinor } = order.payment;
    const amountMinor = input.amountMinor ?? refundableMinor;
    const [amount, left] = [formatMoney(amountMinor), formatMoney(refundableMinor)];
    if (refundableMinor === 0) throw new AppError('wrong_state', 'Nothing is left to refund on this order.');
    if (amountMinor > refundableMinor) throw new AppError('conflict', `Only ${left} is left to refund.`);
    const verb = order.paymentMethod === 'card' ? 'Refund' : 'Credit';
    const restocks = amountMinor === refundableMinor && order.dispatchStatus === 'waiting';
    return {
      operation: refundOrder,
      input: { orderId: order.id, amountMinor, reason: input.reason ?? null },
      summary: `${verb} ${amount} of the ${left} left on ${describeOrder(order)}.${restocks ? ' Its beer goes back on sale.' : ''}${describeReason(input.reason)}`,
      label: `${verb} ${amount}`,
      done: ({ refund: made }: { refund: Order['refunds'][number] }) =>
        `${orderLink(order)}: ${verb === 'Refund' ? refundProgress([made]) : `${amount} credited`}.`,
    };
  },
});

export const dispatch = defineTool({
  description: 'Mark an order as dispatched or delivered. One on account goes out before it is paid.',
  activity: 'Dispatching an order',
  writes: true,
  input: z.object({ orderId, status: z.enum(['dispatched', 'delivered']) }),
  async propose({ orderId: reference, status }, context) {
    const order = await findOrderWithStatus('sold', status, context, reference);
    return {
      operation: dispatchOrder,
      input: { orderId: order.id, status },
      summary: `Mark ${describeOrder(order)} as ${status}: ${goodsOf(order)}. ${dispatchWarning(order) ?? ''}`.trim(),
      label: `Mark as ${status}`,
      done: () => `${orderLink(order)} is marked as ${status}.`,
    };
  },
});
