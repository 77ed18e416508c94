import { z } from 'zod';
import { teamManager } from '#lib/accounts/access.ts';
import type { Caller } from '#lib/core/caller.ts';
import { forEachSettled } from '#lib/core/concurrency.ts';
import { db } from '#lib/core/db.ts';
import { AppError, notFound } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { log } from '#lib/core/log.ts';
import { defineOperation, perform } from '#lib/core/operation.ts';
import { acceptOrder } from './accept-order.ts';
import { dispatchOrder } from './dispatch-order.ts';
import { viewOrder } from './present.ts';
import { order, orderIds, type Order } from './schemas.ts';
import { undoDispatch } from './undo-dispatch.ts';
import { dispatchWarning } from './vocabulary.ts';

const AT_ONCE = 3;

const bulkAction = z.enum(['accept', 'dispatch', 'deliver', 'undo_dispatch']).meta({ id: 'BulkOrderAction' });
export type BulkAction = z.output<typeof bulkAction>;

const outcome = z
  .object({
    orderId: z.string(),
    order: order
      .pick({ number: true, status: true, paymentMethod: true, dispatchStatus: true, totalMinor: true })
      .nullable()
      .describe('The order as the action left it, or null if that failed'),
    error: z.object({ code: z.string(), message: z.string() }).nullable(),
  })
  .meta({ id: 'BulkOrderOutcome' });

async function act(action: BulkAction, orderId: string, caller: Caller): Promise<{ order: Order }> {
  if (action === 'accept') return perform(acceptOrder, caller, { orderId });
  if (action === 'undo_dispatch') return perform(undoDispatch, caller, { orderId });
  const warning = dispatchWarning(await viewOrder(orderId, 'brewery'));
  if (warning) throw new AppError('wrong_state', `${warning} To send it anyway, open the order.`);
  return perform(dispatchOrder, caller, { orderId, status: action === 'dispatch' ? 'dispatched' : 'delivered' });
}

function explain(error: unknown, orderId: string): { code: string; message: string } {
  if (error instanceof AppError) return { code: error.code, message: error.message };
  log.error({ err: error, orderId }, 'a bulk action failed for one order');
  return { code: 'internal', message: 'Something went wrong on our side. Open the order to see where it stands.' };
}

export const actOnOrders = defineOperation({
  route: 'POST /orders/bulk',
  summary: 'Accept, dispatch or deliver several orders, or undo their dispatch',
  description:
    'Each order is dealt with alone, so one that fails stops no other, and the reply is 200 with an outcome for ' +
    'each. An order with an open dispute is not sent. Repeating the request is harmless.',
  access: teamManager,
  input: z.object({ teamId: id, action: bulkAction, orderIds }),
  output: z.object({ outcomes: z.array(outcome) }),
  async run({ input, team, caller }) {
    const wanted = [...new Set(input.orderIds)];
    const own = await db().order.findMany({ where: { id: { in: wanted }, teamId: team.id }, select: { id: true } });
    const done = new Map<string, Order>();
    const failures = await forEachSettled(wanted, AT_ONCE, async (orderId) => {
      if (!own.some((one) => one.id === orderId)) throw notFound('order');
      done.set(orderId, (await act(input.action, orderId, caller)).order);
    });
    const errors = new Map(failures.map(({ item, error }) => [item, explain(error, item)]));
    return {
      outcomes: wanted.map((orderId) => ({
        orderId,
        order: done.get(orderId) ?? null,
        error: errors.get(orderId) ?? null,
      })),
    };
  },
});
