import { z } from 'zod';
import { clientReader } from '#lib/clients/access.ts';
import { hasGoneOut, ordersHoldingDeposits } from '#lib/clients/deposits/held-deposits.ts';
import { planRefunds } from '#lib/clients/deposits/plan-refunds.ts';
import { db } from '#lib/core/db.ts';
import { notFound } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { pageOf, pageWindow, paging, toPage } from '#lib/core/paging.ts';
import { findHoldings, holdingQuery } from './find-holdings.ts';
import { depositsOwed } from './plan-return.ts';
import { empties, holding, movement, refundAmounts } from './schemas.ts';

export const getClientEmpties = defineOperation({
  route: 'GET /clients/:clientId/empties/history',
  summary: 'Get the kegs and casks that a client holds, and each change in that count, newest first',
  access: clientReader,
  input: z.object({ clientId: id, ...paging }),
  output: pageOf(movement).extend({
    holding,
    depositsOwed: z
      .object({ ...empties.shape, ...refundAmounts })
      .describe('Empties that are back, whose deposits a failed refund or a dispute has left held'),
  }),
  async run({ input, team }) {
    const { clientId } = input;
    const [holdings, orders, total, rows] = await Promise.all([
      findHoldings(team, { ...holdingQuery.parse({}), clientId }),
      ordersHoldingDeposits(db(), [clientId]),
      db().emptiesMovement.count({ where: { clientId } }),
      db().emptiesMovement.findMany({
        where: { clientId },
        orderBy: [{ at: 'desc' }, { id: 'desc' }],
        ...pageWindow(input),
      }),
    ]);
    const [held] = holdings.results;
    if (!held) throw notFound('client');
    const sent = await db().order.findMany({
      where: { id: { in: rows.flatMap(({ orderId }) => orderId ?? []) } },
      select: { id: true, number: true },
    });
    const results = rows.map(({ statedKegs, statedCasks, ...row }) => ({
      ...row,
      stated: statedKegs === null ? null : { kegs: statedKegs, casks: statedCasks ?? 0 },
      orderNumber: sent.find((order) => order.id === row.orderId)?.number ?? null,
    }));
    const owed = depositsOwed(orders, held);
    return {
      ...toPage(input, total, results),
      holding: held,
      depositsOwed: { ...owed, ...planRefunds(orders.filter(hasGoneOut), owed) },
    };
  },
});
