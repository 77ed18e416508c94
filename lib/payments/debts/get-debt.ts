import { z } from 'zod';
import { teamMember } from '#lib/accounts/access.ts';
import { db } from '#lib/core/db.ts';
import { id } from '#lib/core/fields.ts';
import { sumOf } from '#lib/core/money.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { pageOf, pageWindow, paging, toPage } from '#lib/core/paging.ts';
import { invoicePaymentName } from '#lib/payments/paid-for.ts';
import { debtLimitOf, UNSETTLED_PAYMENTS } from './debt-account.ts';

export const debtAmounts = {
  owedMinor: z.int().describe('Refunds and lost disputes that the platform has paid, and has yet to recover'),
  waitingMinor: z.int().describe('Refunds that are waiting, because they would take the debt past its limit'),
};

const orderInDebt = z.object({
  orderId: z.string(),
  orderNumber: z.int(),
  businessName: z.string(),
  invoicePayment: invoicePaymentName,
  ...debtAmounts,
});

export const getDebt = defineOperation({
  route: 'GET /debt',
  summary: 'Get what a brewery owes the platform, with the orders concerned, oldest first',
  access: teamMember,
  input: z.object({ teamId: id, ...paging }),
  output: pageOf(orderInDebt).extend({ ...debtAmounts, limitMinor: z.int() }),
  async run({ input, team }) {
    const [orders, limitMinor] = await Promise.all([
      db().$queryRaw<z.output<typeof orderInDebt>[]>`
        SELECT o.id AS "orderId", o.number AS "orderNumber", o."businessName", "owedMinor", "waitingMinor",
          CASE WHEN i.id IS NOT NULL THEN json_build_object('id', i.id, 'number', i.number) END AS "invoicePayment"
        FROM ${UNSETTLED_PAYMENTS} unsettled LEFT JOIN "InvoicePayment" i USING (id)
        JOIN "Order" o ON o.id = coalesce(i."firstOrderId", unsettled.id)
        WHERE unsettled."teamId" = ${team.id}::uuid AND ("owedMinor" > 0 OR "waitingMinor" > 0) ORDER BY o.number, i.number`,
      debtLimitOf(db(), team.id),
    ]);
    const { skip, take } = pageWindow(input);
    return {
      ...toPage(input, orders.length, orders.slice(skip, skip + take)),
      owedMinor: sumOf(orders, (order) => order.owedMinor),
      waitingMinor: sumOf(orders, (order) => order.waitingMinor),
      limitMinor,
    };
  },
});
