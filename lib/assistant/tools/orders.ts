import { z } from 'zod';
import { bullets, link, escapeMarkdown } from '#lib/assistant/markdown.ts';
import { db } from '#lib/core/db.ts';
import { notFound } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { formatDateTime, formatMoney } from '#lib/core/format.ts';
import { getOrderSummary } from '#lib/orders/get-order-summary.ts';
import { getOrder } from '#lib/orders/get-order.ts';
import { listOrders } from '#lib/orders/list-orders.ts';
import type { Order } from '#lib/orders/schemas.ts';
import { isSold } from '#lib/orders/states.ts';
import { defineTool, performInTeam, type Context } from './tool.ts';

const VIEWS = {
  to_accept: { status: 'review', sort: 'acceptBy' },
  to_dispatch: { sold: true, dispatchStatus: 'waiting' },
  on_the_way: { sold: true, dispatchStatus: 'dispatched' },
  delivered: { sold: true, dispatchStatus: 'delivered' },
  cancelled: { status: 'cancelled' },
  all: {},
} as const;

const STATUS_LABELS = {
  pending: 'not paid for',
  review: 'to accept',
  accepted: 'confirming',
  cancelled: 'cancelled',
  waiting: 'to dispatch',
  dispatched: 'on the way',
  delivered: 'delivered',
};

export const orderId = z.union([z.string().max(40), z.int()]).describe("The order's id, or its number");

export const statusLabelOf = (order: Order): string =>
  STATUS_LABELS[order.status === 'paid' || isSold(order) ? order.dispatchStatus : order.status];
export const orderLink = (order: Order): string => link(`Order ${order.number}`, `/orders/${order.id}`);
export const goodsOf = (order: { lines: Pick<Order['lines'][number], 'quantity' | 'beerName' | 'format'>[] }): string =>
  order.lines.map(({ quantity, beerName, format }) => `${quantity} × ${beerName}, ${format}`).join('; ');

export function orderLine(order: Order): string {
  return `${orderLink(order)} from ${escapeMarkdown(order.businessName)}: ${formatMoney(order.totalMinor)}, ${statusLabelOf(order)}`;
}

/**
 * Finds an order that the team sold. `getOrder` alone would also return orders that the user placed with other
 * breweries.
 */
export async function findOrder(context: Context, reference: string | number): Promise<Order> {
  const number = /^#?(\d{1,9})$/.exec(String(reference))?.[1];
  const which = number ? { number: Number(number) } : { id: id.safeParse(reference).data };
  const row =
    (number || which.id) &&
    (await db().order.findFirst({ where: { ...which, teamId: context.team.id }, select: { id: true } }));
  if (!row) throw notFound('order');
  return (await performInTeam(context, getOrder, { orderId: row.id })).order;
}

function orderFacts(order: Order): object {
  return {
    orderId: order.id,
    number: order.number,
    standing: statusLabelOf(order),
    customer: order.businessName,
    total: formatMoney(order.totalMinor),
    refunded: formatMoney(order.payment.refundedMinor),
    placed: order.placedAt && formatDateTime(order.placedAt, order.team.timeZone),
    acceptBy:
      order.status === 'review' && order.acceptBy ? formatDateTime(order.acceptBy, order.team.timeZone) : undefined,
    page: `/orders/${order.id}`,
  };
}

export const searchOrders = defineTool({
  description: 'List orders, with counts of how many are at each stage. Search by number, customer, town or beer.',
  activity: 'Looking up orders',
  input: z.object({
    view: z.enum(['to_accept', 'to_dispatch', 'on_the_way', 'delivered', 'cancelled', 'all']).default('all'),
    query: z.string().max(160).optional(),
  }),
  async run({ view, query }, context) {
    const teamId = context.team.id;
    const [{ total, results }, { summary }] = await Promise.all([
      performInTeam(context, listOrders, { teamId, ...VIEWS[view], search: query, pageSize: 15 }),
      performInTeam(context, getOrderSummary, { teamId }),
    ]);
    return {
      result: { counts: summary, matching: total, orders: results.map(orderFacts) },
      say: bullets(results.map(orderLine)) || 'No order matches that.',
    };
  },
});

export const readOrder = defineTool({
  description: "Read one order: its lines, address and the buyer's notes.",
  activity: 'Reading an order',
  input: z.object({ orderId }),
  async run(input, context) {
    const order = await findOrder(context, input.orderId);
    const { deliveryAddress, notes, purchaseOrder } = order;
    return {
      result: {
        ...orderFacts(order),
        goods: goodsOf(order),
        writtenByBuyer: { deliveryAddress, notes, purchaseOrder },
      },
      say: `${orderLine(order)}. ${escapeMarkdown(goodsOf(order))}.`,
    };
  },
});
