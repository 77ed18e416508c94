import { z } from 'zod';
import { audit } from '#lib/core/audit.ts';
import { now } from '#lib/core/clock.ts';
import { db, transaction, type Transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { id, optionalLine, time } from '#lib/core/fields.ts';
import { defineOperation, noContent } from '#lib/core/operation.ts';
import { orderManager, orderMember } from '#lib/orders/access.ts';
import { lockClientsOf } from '#lib/orders/client/lock.ts';
import type { AccountEntry } from '#prisma/client/client.ts';

const invoiceQuery = z
  .object({ note: z.string().nullable(), actorName: z.string(), createdAt: time })
  .meta({ id: 'InvoiceQuery' });

const reply = z.object({ query: invoiceQuery.nullable() }).meta({ id: 'InvoiceQueryReply' });

/** A reminder is written under the client's lock, so it comes wholly before a query or after it. */
async function lockInvoice(tx: Transaction, orderId: string): Promise<AccountEntry | null> {
  await lockClientsOf(tx, [orderId]);
  return tx.accountEntry.findFirst({ where: { orderId, kind: 'invoice' } });
}

async function record(
  tx: Transaction,
  invoice: AccountEntry & { orderId: string },
  actorName: string,
  change: string,
): Promise<void> {
  const { orderId, teamId, reference } = invoice;
  const message = `Invoice ${reference} ${change}`;
  await tx.orderEvent.create({ data: { orderId, type: 'queried', message, staffOnly: true, actorName, at: now() } });
  await audit(tx, teamId, 'terms', message);
}

export const getInvoiceQuery = defineOperation({
  route: 'GET /orders/:orderId/query',
  summary: 'Find out whether an order’s invoice is marked as queried',
  access: orderMember,
  input: z.object({ orderId: id }),
  output: reply,
  run: async ({ input: { orderId } }) => ({ query: await db().invoiceQuery.findUnique({ where: { orderId } }) }),
});

export const queryInvoice = defineOperation({
  route: 'PUT /orders/:orderId/query',
  summary: 'Mark an unpaid invoice as queried',
  description: 'It is still owed, but is in no reminder and does not put the client on stop. Only staff see the note.',
  access: orderManager,
  input: z.object({ orderId: id, note: optionalLine(200) }),
  output: reply,
  run: ({ input: { orderId, note }, actor }) =>
    transaction(async (tx) => {
      const invoice = await lockInvoice(tx, orderId);
      if (!invoice?.openMinor) throw new AppError('wrong_state', 'This order has no unpaid invoice to query.');
      const before = await tx.invoiceQuery.findUnique({ where: { orderId } });
      if (before && (note === undefined || note === before.note)) return { query: before };
      const create = { orderId, note, actorName: actor.name, createdAt: now() };
      const query = await tx.invoiceQuery.upsert({ where: { orderId }, create, update: { note } });
      await record(tx, { ...invoice, orderId }, actor.name, `marked as queried${note ? `: “${note}”` : ''}`);
      return { query };
    }),
});

export const clearInvoiceQuery = defineOperation({
  route: 'DELETE /orders/:orderId/query',
  summary: 'End the query on an invoice, so that it is chased again',
  status: 204,
  access: orderManager,
  input: z.object({ orderId: id }),
  output: noContent,
  run: ({ input: { orderId }, actor }) =>
    transaction(async (tx) => {
      const invoice = await lockInvoice(tx, orderId);
      const { count } = await tx.invoiceQuery.deleteMany({ where: { orderId } });
      if (invoice && count > 0) await record(tx, { ...invoice, orderId }, actor.name, 'is no longer queried');
    }),
});
