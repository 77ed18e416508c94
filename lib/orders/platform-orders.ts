import { z } from 'zod';
import { platformStaff, superUser } from '#lib/accounts/access.ts';
import { auditPlatform } from '#lib/core/audit.ts';
import { db } from '#lib/core/db.ts';
import { notFound } from '#lib/core/errors.ts';
import { id, time } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { pageOf } from '#lib/core/paging.ts';
import { ledgerEntry } from '#lib/payments/get-statement.ts';
import { askStripe } from '#lib/stripe/calls.ts';
import { ActionKind, ActionStatus } from '#prisma/client/enums.ts';
import { findOrders, orderQuery } from './find-orders.ts';
import { viewOrder } from './present.ts';
import { order } from './schemas.ts';
import { settleForUser } from './settle-order.ts';
import { syncOrder } from './sync-order.ts';

const action = z.object({
  id: z.string(),
  kind: z.enum(ActionKind),
  status: z.enum(ActionStatus),
  amountMinor: z.int(),
  tries: z.int(),
  lastError: z.string().nullable(),
  createdAt: time,
  finishedAt: time.nullable(),
});

const inspection = z
  .object({
    order,
    actions: z.array(action).describe('Every call to Stripe that moves its money'),
    ledger: z.array(ledgerEntry.extend({ amountMinor: z.int(), platformMinor: z.int() })),
    stripeFeeMinor: z.int().nullable().describe('What Stripe charged the platform for the capture, once it is known'),
  })
  .meta({ id: 'OrderInspection' });

async function inspect(orderId: string): Promise<z.input<typeof inspection>> {
  const inOrder = { orderBy: { id: 'asc' } } as const;
  const payment = await db().payment.findUnique({
    where: { orderId },
    include: { actions: inOrder, ledgerEntries: inOrder },
  });
  return {
    order: await viewOrder(orderId, 'brewery'),
    actions: payment?.actions ?? [],
    ledger: payment?.ledgerEntries ?? [],
    stripeFeeMinor: payment?.stripeFeeMinor ?? null,
  };
}

export const listPlatformOrders = defineOperation({
  route: 'GET /platform/orders',
  summary: 'Search every order on the platform',
  access: platformStaff,
  input: orderQuery,
  output: pageOf(order),
  run: ({ input }) => findOrders({}, input, 'brewery'),
});

export const inspectOrder = defineOperation({
  route: 'GET /platform/orders/:orderId',
  summary: 'Get an order with its calls to Stripe and its ledger entries',
  access: platformStaff,
  input: z.object({ orderId: id }),
  output: inspection,
  run: ({ input }) => inspect(input.orderId),
});

export const resyncOrder = defineOperation({
  route: 'POST /platform/orders/:orderId/sync',
  summary: "Read an order's payment from Stripe again, and make any call that is waiting",
  access: superUser,
  input: z.object({ orderId: id }),
  output: inspection,
  async run({ input: { orderId } }) {
    const order = await db().order.findUnique({ where: { id: orderId }, select: { number: true } });
    if (!order) throw notFound('order');
    await auditPlatform(db(), 'upkeep', `Checked order ${order.number} with Stripe`);
    await askStripe(() => syncOrder(orderId));
    await settleForUser(orderId);
    return inspect(orderId);
  },
});
