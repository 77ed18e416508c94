import { z } from 'zod';
import { teamMember } from '#lib/accounts/access.ts';
import { db } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation, rawReply } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { orderReader } from '#lib/orders/access.ts';
import { loadOrder } from '#lib/orders/order-record.ts';
import { orderIds } from '#lib/orders/schemas.ts';
import { deliveryNoteOf, whyNoDeliveryNote, type DeliveryNote } from './delivery-note.ts';
import { PDF, pdfReply } from './download-documents.ts';
import { drawDeliveryNote, drawDeliveryNotes } from './pdf/draw-delivery-note.ts';

export const getDeliveryNote = defineOperation({
  route: 'GET /orders/:orderId/delivery-note',
  summary: "Get an order's delivery note, as a PDF",
  description:
    'It has no prices, and leaves out what was refunded before dispatch. For a part of a shared delivery, the ' +
    'brewery’s copy is addressed to the hub. 409 until it is paid for, or accepted on account.',
  access: orderReader,
  rateLimit: [RATES.documents],
  input: z.object({ orderId: id }),
  output: rawReply(PDF),
  async run({ input, audience }) {
    const order = await loadOrder(input.orderId);
    const why = whyNoDeliveryNote(order);
    if (why) throw new AppError('wrong_state', `This order has no delivery note, because ${why}.`);
    const bytes = await drawDeliveryNote(await deliveryNoteOf(order, { to: audience === 'buyer' ? 'buyer' : 'next' }));
    return pdfReply(bytes, order.team.name, `delivery-note-${order.number}`);
  },
});

export const getDeliveryNotes = defineOperation({
  route: 'GET /orders/delivery-notes',
  summary: 'Get the delivery notes of several orders, as one PDF',
  description: 'They are in the order given. A last page lists any order that has no note. 409 if none has one.',
  access: teamMember,
  rateLimit: [RATES.bulkDocuments],
  input: z.object({
    teamId: id,
    orders: z
      .string()
      .max(10_000)
      .transform((text) => text.split(','))
      .pipe(orderIds)
      .describe('Their ids, with commas between'),
  }),
  output: rawReply(PDF),
  async run({ input, team }) {
    const where = { id: { in: input.orders }, teamId: team.id };
    const own = new Set((await db().order.findMany({ where, select: { id: true } })).map((order) => order.id));
    const notes: DeliveryNote[] = [];
    const leftOut: string[] = [];
    for (const orderId of new Set(input.orders)) {
      const order = own.has(orderId) ? await loadOrder(orderId) : null;
      const why = order && whyNoDeliveryNote(order);
      if (!order) leftOut.push(`${team.name} has no order with the id ${orderId}.`);
      else if (why) leftOut.push(`Order ${order.number} has no delivery note, because ${why}.`);
      else notes.push(await deliveryNoteOf(order));
    }
    const [first, ...rest] = notes;
    if (!first) throw new AppError('wrong_state', `There is nothing to print. ${leftOut[0]}`);
    return pdfReply(await drawDeliveryNotes([first, ...rest], leftOut), team.name, 'delivery-notes');
  },
});
