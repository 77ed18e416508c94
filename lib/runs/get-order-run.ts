import { z } from 'zod';
import { db } from '#lib/core/db.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { loadOrder } from '#lib/orders/order-record.ts';
import { orderStaff } from './access.ts';
import { whyNotPlannable } from './plan-stops.ts';
import { runName } from './vocabulary.ts';

export const getOrderRun = defineOperation({
  route: 'GET /orders/:orderId/run',
  summary: 'Say which run an order is on, or was delivered on',
  access: orderStaff,
  input: z.object({ orderId: id }),
  output: z.object({
    run: z.object({ id: z.string(), date: z.string(), name: z.string() }).nullable(),
    canBePlanned: z.boolean(),
    failure: z.string().nullable().describe('Why the last try to deliver it failed, until it is planned again'),
  }),
  async run({ input: { orderId }, team }) {
    const order = await loadOrder(orderId);
    const { groupOrderId } = order;
    const stop = await db().runStop.findFirst({
      where: {
        run: { teamId: team.id },
        status: { not: 'removed' },
        OR: [{ orderId }, ...(groupOrderId ? [{ groupOrderId }] : [])],
      },
      include: { run: { include: { van: true } } },
      orderBy: { id: 'desc' },
    });
    const run = stop && stop.status !== 'failed' ? { ...stop.run, name: runName(stop.run) } : null;
    const canBePlanned = !run && !whyNotPlannable(order);
    return { run, canBePlanned, failure: canBePlanned && stop ? (stop.reason ?? 'No reason given') : null };
  },
});
