import { z } from 'zod';
import { clientManager } from '#lib/clients/access.ts';
import { audit } from '#lib/core/audit.ts';
import { db, type Transaction } from '#lib/core/db.ts';
import { fieldError } from '#lib/core/errors.ts';
import { calendarDate, id, money, optionalLine } from '#lib/core/fields.ts';
import { formatMoney } from '#lib/core/format.ts';
import { MAX_PAYMENT_MINOR } from '#lib/core/money.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { idempotencyKey } from '#lib/orders/schemas.ts';
import { matchesOf } from '#lib/receivables/allocate.ts';
import { bookReceipt } from '#lib/receivables/book-entries.ts';
import { bookOnce } from './book-once.ts';
import { receipt } from './schemas.ts';

export const MAX_INVOICES_NAMED = 500;

export const paymentFields = z.object({
  clientId: id,
  idempotencyKey,
  amountMinor: money(MAX_PAYMENT_MINOR, 1),
  method: z.enum(['bank_transfer', 'cash', 'cheque', 'other']).meta({ id: 'ManualReceiptMethod' }),
  date: calendarDate.optional().describe('When the money moved. By default today, and never later.'),
  reference: optionalLine(140),
});

/** An invoice that is already paid passes, so that paying it twice leaves a credit. */
export async function requireInvoicesOf(tx: Transaction, clientId: string, orderIds: string[]): Promise<void> {
  const orders = await tx.order.findMany({
    where: { id: { in: orderIds }, clientId },
    select: { id: true, number: true, dueDate: true, paymentMethod: true },
  });
  for (const [index, orderId] of orderIds.entries()) {
    const order = orders.find((one) => one.id === orderId);
    if (!order) throw fieldError(`orderIds.${index}`, 'That is not one of this client’s orders.');
    if (order.dueDate) continue;
    const why = order.paymentMethod === 'card' ? 'is a card order' : 'has no invoice yet';
    throw fieldError(
      `orderIds.${index}`,
      `Order ${order.number} ${why}. Leave it out, and the money is kept as credit.`,
      'wrong_state',
    );
  }
}

export async function viewReceipt(entryId: string): Promise<z.input<typeof receipt>> {
  const entry = await db().accountEntry.findUniqueOrThrow({ where: { id: entryId }, include: { reversedBy: true } });
  return {
    ...entry,
    amountMinor: -entry.amountMinor,
    method: entry.method ?? 'other',
    unallocatedMinor: Math.abs(entry.openMinor),
    reversed: entry.reversedBy !== null,
    allocations: (await matchesOf(db(), entryId)).flatMap(({ debit: { orderId, reference }, amountMinor }) =>
      orderId && reference ? { orderId, invoiceNumber: reference, amountMinor } : [],
    ),
  };
}

export const recordReceipt = defineOperation({
  route: 'POST /clients/:clientId/receipts',
  summary: 'Record money that a client has paid',
  description:
    'It pays the oldest invoice first, and the rest is credit that the next invoice uses. ' +
    'The same `Idempotency-Key` gives the same receipt.',
  status: 201,
  transport: { headers: { idempotencyKey: 'Idempotency-Key' } },
  access: clientManager,
  input: paymentFields.extend({
    orderIds: z
      .array(id)
      .max(MAX_INVOICES_NAMED)
      .optional()
      .describe('Pay only these orders’ invoices. With an empty list it is all credit.'),
  }),
  output: z.object({ receipt }),
  async run(request) {
    const { amountMinor, method, reference, orderIds } = request.input;
    const entry = await bookOnce('receipt', request, async (tx, client, booking) => {
      await requireInvoicesOf(tx, client.id, orderIds ?? []);
      await audit(tx, client.teamId, 'money', `Recorded a receipt of ${formatMoney(amountMinor)} from ${client.name}`);
      return bookReceipt(tx, client, { ...booking, amountMinor, method, reference, orderIds });
    });
    return { receipt: await viewReceipt(entry.id) };
  },
});
