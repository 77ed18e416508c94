import { z } from 'zod';
import { clientReader } from '#lib/clients/access.ts';
import { db } from '#lib/core/db.ts';
import { id, time } from '#lib/core/fields.ts';
import { sumOf } from '#lib/core/money.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { pageOf, pageWindow, paging, toPage } from '#lib/core/paging.ts';
import type { OrderRecord } from '#lib/orders/order-record.ts';
import { depositRefundMinor } from '#lib/orders/pricing.ts';
import { refundedUnits } from '#lib/orders/refunded-units.ts';
import { isActiveRefund } from '#lib/payments/payment-record.ts';
import { containersOnDeposit, depositBalanceMinor, hasGoneOut, ordersWithDeposits } from './held-deposits.ts';

const entry = z.object({
  kind: z.enum(['paid', 'returned', 'refunded']).describe('`returned` for empties; `refunded` along with the beer'),
  orderId: z.string(),
  orderNumber: z.int(),
  units: z.int(),
  amountMinor: z.int().describe('Signed, with any VAT'),
  at: time,
});

function entriesOf(order: OrderRecord): (z.input<typeof entry> & { at: Date })[] {
  const lines = order.lines.filter((line) => line.unitDepositMinor > 0);
  const refunds = order.refunds.filter(isActiveRefund);
  const after = (refundCount: number): { units: number; minor: number } => {
    const back = lines.map((line) => ({
      line,
      units: refundedUnits(refunds.slice(0, refundCount), line.id).depositQuantity,
    }));
    return {
      units: sumOf(back, ({ line, units }) => line.quantity - units),
      minor: sumOf(back, ({ line, units }) => depositRefundMinor(line, units, line.quantity - units)),
    };
  };
  const of = { orderId: order.id, orderNumber: order.number };
  const returns = refunds.map((refund, index) => ({
    ...of,
    kind: refund.lines.some((line) => line.quantity > 0) ? ('refunded' as const) : ('returned' as const),
    units: after(index).units - after(index + 1).units,
    amountMinor: after(index + 1).minor - after(index).minor,
    at: refund.createdAt,
  }));
  // Refunds by amount, and lost disputes, can leave the brewery with less of the order than its deposits.
  const { units, minor } = after(refunds.length);
  const gapMinor = depositBalanceMinor(order) - minor;
  const lastAt = refunds.at(-1)?.createdAt ?? order.payment?.disputes.at(-1)?.createdAt ?? order.createdAt;
  return [
    { ...of, kind: 'paid', units: after(0).units, amountMinor: after(0).minor, at: order.soldAt ?? order.createdAt },
    ...returns.filter((one) => one.units > 0),
    ...(gapMinor < 0
      ? [
          {
            ...of,
            kind: 'refunded' as const,
            units: gapMinor === -minor ? units : 0,
            amountMinor: gapMinor,
            at: lastAt,
          },
        ]
      : []),
  ];
}

export const getClientDeposits = defineOperation({
  route: 'GET /clients/:clientId/deposits',
  summary: "Get a client's deposit ledger, newest first",
  access: clientReader,
  input: z.object({ clientId: id, ...paging }),
  output: pageOf(entry).extend({
    balanceMinor: z.int(),
    kegsOut: z.int().describe('Dispatched, with the deposit still held'),
    casksOut: z.int(),
  }),
  async run({ input }) {
    const orders = await ordersWithDeposits(db(), input.clientId);
    const entries = orders
      .flatMap(entriesOf)
      .sort((a, b) => a.at.getTime() - b.at.getTime())
      .reverse();
    const out = containersOnDeposit(orders.filter(hasGoneOut));
    const { skip, take } = pageWindow(input);
    return {
      ...toPage(input, entries.length, entries.slice(skip, skip + take)),
      balanceMinor: sumOf(orders, depositBalanceMinor),
      kegsOut: out.kegs,
      casksOut: out.casks,
    };
  },
});
