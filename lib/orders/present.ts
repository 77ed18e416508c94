import type { z } from 'zod';
import { notFound } from '#lib/core/errors.ts';
import { hasOpenChargeback, keptMinor, isActiveRefund, type PaymentAmounts } from '#lib/payments/payment-record.ts';
import { Prisma, type Refund, type RefundLine } from '#prisma/client/client.ts';
import type { OrderStatus } from '#prisma/client/enums.ts';
import { BUYERS_CARD_DECLINED, timelineFor } from './notifications/timeline.ts';
import { readOrderRows, type OrderRow } from './read-order-rows.ts';
import { isForEmpties, refundedUnits } from './refunded-units.ts';
import type { Address, order } from './schemas.ts';

export type Audience = 'buyer' | 'brewery';
export type OrderView = z.input<typeof order>;

export function refundableMinor({ status, payment }: { status: OrderStatus; payment: PaymentAmounts }): number {
  return status === 'paid' && !hasOpenChargeback(payment) ? keptMinor(payment) : 0;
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

function forBrewery(row: OrderRow): Partial<OrderView> {
  const { status, totalMinor, feeMinor, payment } = row;
  // A capture made in Stripe's dashboard may have taken other amounts than ours would have.
  const taken = status === 'paid' && payment.feeMinor > 0 ? payment : { capturedMinor: totalMinor, feeMinor };
  const payoutMinor = taken.capturedMinor - taken.feeMinor - payment.hubShareMinor;
  return {
    feeMinor: taken.feeMinor,
    feeTerms: { percentBps: row.feePercentBps, fixedMinor: row.feeFixedMinor },
    hubShareMinor: payment.hubShareMinor,
    payoutMinor,
    netPayoutMinor: payment.netPayoutMinor ?? payoutMinor,
    owedMinor: payment.owedMinor,
    disputes: row.disputes,
  };
}

function presentOrder(row: OrderRow, audience: Audience): OrderView {
  const { feeMinor, payment, events, refunds, disputes, undoDispatchUntil, unansweredSince, ...shared } = row;
  const isBrewery = audience === 'brewery';
  const active = refunds.filter(isActiveRefund);
  const money = { capturedMinor: payment.capturedMinor, refunds, disputes };
  return {
    ...shared,
    deliveryAddress: row.deliveryAddress as Address,
    lines: row.lines.map((line) => {
      const { quantity, depositQuantity } = refundedUnits(active, line.id);
      return { ...line, refundedQuantity: quantity, refundedDepositQuantity: depositQuantity };
    }),
    payment: {
      ...payment,
      declineMessage: isBrewery ? payment.declineMessage && `${BUYERS_CARD_DECLINED}.` : payment.declineMessage,
      refundableMinor: refundableMinor({ status: row.status, payment: money }),
    },
    refunds: refunds
      .filter((refund) => isBrewery || refund.stripeRefundId || refund.waitingFor)
      .map((refund) => presentRefund(refund, audience)),
    timeline: timelineFor(audience, events),
    ...(isBrewery && { undoDispatchUntil, unansweredSince, ...forBrewery(row) }),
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
