import { z } from 'zod';
import { platformStaff, superUser } from '#lib/accounts/access.ts';
import { auditPlatform } from '#lib/core/audit.ts';
import { db } from '#lib/core/db.ts';
import { notFound } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { pageOf } from '#lib/core/paging.ts';
import { inspectPayment, paymentInspection } from '#lib/payments/inspect-payment.ts';
import { askStripe } from '#lib/stripe/calls.ts';
import { findOrders, orderQuery } from './find-orders.ts';
import { viewOrder } from './present.ts';
import { order } from './schemas.ts';
import { settleForUser, syncOrder } from './order-payment.ts';

const inspection = z.object({ order, ...paymentInspection.shape }).meta({ id: 'OrderInspection' });

async function inspect(orderId: string): Promise<z.input<typeof inspection>> {
  return { order: await viewOrder(orderId, 'brewery'), ...(await inspectPayment(orderId)) };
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
