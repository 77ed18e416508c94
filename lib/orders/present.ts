import type { z } from 'zod';
import { dayOf } from '#lib/core/calendar.ts';
import { now } from '#lib/core/clock.ts';
import { notFound } from '#lib/core/errors.ts';
import { sumOf } from '#lib/core/money.ts';
import { hasOpenChargeback, keptMinor, isActiveRefund, type PaymentAmounts } from '#lib/payments/payment-record.ts';
import { daysOverdue } from '#lib/receivables/terms.ts';
import { Prisma, type Order, type Refund, type RefundLine } from '#prisma/client/client.ts';
import { BUYERS_CARD_DECLINED, timelineFor } from './notifications/timeline.ts';
import { readOrderRows, type OrderRow } from './read-order-rows.ts';
import { isForEmpties, refundedUnits } from './refunded-units.ts';
import type { Address, order } from './schemas.ts';

export type Audience = 'buyer' | 'brewery';
export type OrderView = z.input<typeof order>;

type Refundable = Pick<Order, 'status' | 'totalMinor' | 'dueDate'> & {
  payment: PaymentAmounts | null;
  refunds: PaymentAmounts['refunds'];
};

/** What can be refunded to the card now or, on account, credited against the invoice. */
export function refundableMinor({ status, totalMinor, dueDate, payment, refunds }: Refundable): number {
  if (!payment) return dueDate ? totalMinor - sumOf(refunds, (refund) => refund.amountMinor) : 0;
  return status === 'paid' && !hasOpenChargeback(payment) ? keptMinor(payment) : 0;
}

/** An order on account has no payment, and its reply keeps the shape of a card order's. */
function noPayment({ refunds }: OrderRow): NonNullable<OrderRow['payment']> {
  return {
    paymentIntentId: null,
    state: 'unpaid',
    confirming: false,
    card: null,
    declineMessage: null,
    heldMinor: 0,
    capturedMinor: 0,
    refundedMinor: sumOf(refunds, (refund) => refund.amountMinor),
    feeMinor: 0,
    hubShareMinor: 0,
    owedMinor: 0,
    netPayoutMinor: null,
  };
}

export function presentRefund<Row extends Pick<Refund, 'waitingFor'> & { lines: RefundLine[] }>(
  { waitingFor, ...refund }: Row,
  audience: Audience,
): Omit<Row, 'waitingFor'> & Pick<OrderView['refunds'][number], 'delayed' | 'waitingFor' | 'forEmpties'> {
  return {
    ...refund,
    forEmpties: isForEmpties(refund),
    delayed: waitingFor !== null,
    ...(audience === 'brewery' && { waitingFor }),
  };
}

function forBrewery(row: OrderRow, payment: NonNullable<OrderRow['payment']>): Partial<OrderView> {
  const { status, totalMinor, feeMinor } = row;
  // A capture made in Stripe's dashboard may have taken other amounts than ours would have.
  const taken = status === 'paid' && payment.feeMinor > 0 ? payment : { capturedMinor: totalMinor, feeMinor };
  const payoutMinor = taken.capturedMinor - taken.feeMinor - payment.hubShareMinor;
  return {
    writtenOffMinor: row.writtenOffMinor,
    creditOverriddenBy: row.creditOverriddenBy,
    feeMinor: taken.feeMinor,
    feeTerms: { percentBps: row.feePercentBps, fixedMinor: row.feeFixedMinor },
    hubShareMinor: payment.hubShareMinor,
    payoutMinor,
    netPayoutMinor: payment.netPayoutMinor ?? payoutMinor - (row.payment ? 0 : payment.refundedMinor),
    owedMinor: payment.owedMinor,
    disputes: row.disputes,
  };
}

function presentOrder(row: OrderRow, audience: Audience): OrderView {
  const {
    feeMinor,
    creditOverriddenBy,
    writtenOffMinor,
    events,
    refunds,
    disputes,
    undoDispatchUntil,
    unansweredSince,
    isFirstOrder,
    run,
    ...shared
  } = row;
  const payment = row.payment ?? noPayment(row);
  const isBrewery = audience === 'brewery';
  const active = refunds.filter(isActiveRefund);
  const money = row.payment && { capturedMinor: payment.capturedMinor, refunds, disputes };
  return {
    ...shared,
    checkoutId: row.checkoutId ?? '',
    daysOverdue:
      row.dueDate && row.outstandingMinor > 0 ? daysOverdue(row.dueDate, dayOf(now(), row.team.timeZone)) : 0,
    deliveryAddress: row.deliveryAddress as Address,
    sharedDelivery: row.sharedDelivery && { ...row.sharedDelivery, ...(!isBrewery && { hubContact: undefined }) },
    lines: row.lines.map((line) => {
      const { quantity, depositQuantity } = refundedUnits(active, line.id);
      return { ...line, refundedQuantity: quantity, refundedDepositQuantity: depositQuantity };
    }),
    payment: {
      ...payment,
      declineMessage: isBrewery ? payment.declineMessage && `${BUYERS_CARD_DECLINED}.` : payment.declineMessage,
      refundableMinor: refundableMinor({ ...row, payment: money }),
    },
    refunds: refunds
      .filter((refund) => isBrewery || !row.payment || refund.stripeRefundId || refund.waitingFor)
      .map((refund) => presentRefund(refund, audience)),
    timeline: timelineFor(audience, events, row.buyer.id),
    ...(isBrewery && { undoDispatchUntil, unansweredSince, isFirstOrder, run, ...forBrewery(row, payment) }),
  };
}

/** `numbers` is a query that selects order numbers. The orders come back in the same order. */
export async function viewOrders(numbers: Prisma.Sql, audience: Audience): Promise<OrderView[]> {
  return (await readOrderRows(numbers)).map((row) => presentOrder(row, audience));
}

export async function viewOrder(orderId: string, audience: Audience): Promise<OrderView> {
  const [view] = await viewOrders(Prisma.sql`SELECT number FROM "Order" WHERE id = ${orderId}::uuid`, audience);
  if (!view) throw notFound('order');
  return view;
}
