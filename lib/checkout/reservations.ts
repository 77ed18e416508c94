import { z } from 'zod';
import { teamMember } from '#lib/accounts/access.ts';
import { user } from '#lib/accounts/schemas.ts';
import { audit } from '#lib/core/audit.ts';
import { db } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { id, time } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { pageOf, pageWindow, paging, toPage } from '#lib/core/paging.ts';
import { RATES } from '#lib/core/rates.ts';
import { orderManager } from '#lib/orders/access.ts';
import { cancelLockedOrder } from '#lib/orders/cancel.ts';
import { syncUnpaid } from '#lib/orders/deadlines.ts';
import { withLockedOrder } from '#lib/orders/order-record.ts';
import { viewOrder } from '#lib/orders/present.ts';
import { orderReply } from '#lib/orders/schemas.ts';
import { markReleased } from './reservation-timers.ts';

const reservation = z
  .object({
    orderId: z.string(),
    number: z.int(),
    businessName: z.string(),
    buyer: user,
    lines: z.array(z.object({ variantId: z.string(), beerName: z.string(), format: z.string(), quantity: z.int() })),
    subtotalMinor: z.int(),
    payBy: time.describe('If it is still unpaid by then, the beer goes back on sale by itself'),
  })
  .meta({ id: 'Reservation' });

export type Reservation = z.output<typeof reservation>;

export const listReservations = defineOperation({
  route: 'GET /reservations',
  summary: "List a brewery's beer that is set aside for checkouts that are not yet paid, largest first",
  access: teamMember,
  input: z.object({ teamId: id, ...paging }),
  output: pageOf(reservation),
  async run({ input, team }) {
    const where = { teamId: team.id, status: 'pending' } as const;
    const [total, rows] = await Promise.all([
      db().order.count({ where }),
      db().order.findMany({
        where,
        include: { checkout: { include: { buyer: true } }, lines: { orderBy: { position: 'asc' } } },
        orderBy: [{ subtotalMinor: 'desc' }, { number: 'asc' }],
        ...pageWindow(input),
      }),
    ]);
    return toPage(
      input,
      total,
      rows.flatMap(({ checkout, ...row }) =>
        checkout ? { ...row, orderId: row.id, buyer: checkout.buyer, payBy: checkout.payBy } : [],
      ),
    );
  },
});

export const releaseReservation = defineOperation({
  route: 'POST /reservations/:orderId/release',
  summary: 'Cancel an unpaid order, and put its beer back on sale',
  description:
    'That buyer cannot set the same beer aside for 30 minutes. 409 once their card is held: reject the order instead. ' +
    'The rest of a shared delivery is cancelled with it. Repeating the request is harmless.',
  access: orderManager,
  rateLimit: [RATES.paymentChecks],
  input: z.object({ orderId: id }),
  output: orderReply,
  async run({ input: { orderId }, actor }) {
    await syncUnpaid(orderId);
    await withLockedOrder(orderId, async (tx, order) => {
      if (order.status === 'cancelled') return;
      if (order.status !== 'pending') {
        throw new AppError('wrong_state', `The client has paid, so order ${order.number} is now among your orders.`);
      }
      await cancelLockedOrder(tx, order, 'released', { name: actor.name });
      const variantIds = order.lines.map(({ variantId }) => variantId);
      if (order.buyerId) await markReleased(tx, order.buyerId, variantIds);
      await audit(
        tx,
        order.teamId,
        'stock',
        `Released the beer that ${order.businessName} had set aside and not paid for`,
      );
    });
    return { order: await viewOrder(orderId, 'brewery') };
  },
});
