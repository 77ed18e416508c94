import { z } from 'zod';
import { MAX_INVOICES_NAMED, requireInvoicesOf, viewReceipt } from '#lib/clients/account/record-receipt.ts';
import { receipt } from '#lib/clients/account/schemas.ts';
import { db, transaction, type Transaction } from '#lib/core/db.ts';
import { fieldError } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { lockClient } from '#lib/orders/client/lock.ts';
import { Prisma, type BankLine } from '#prisma/client/client.ts';
import { lineManager } from './access.ts';
import { attachReceipt, bookLine } from './book-line.ts';
import { lockLine, requireWaiting } from './locks.ts';
import { findHandReceipts, matchWaiting } from './match-waiting.ts';

const confirmation = z.object({
  bankLineId: id,
  clientId: id.optional(),
  orderIds: z
    .array(id)
    .max(MAX_INVOICES_NAMED)
    .optional()
    .describe("Pay only these orders' invoices. With an empty list it is all credit."),
  receiptId: id.optional().describe('A receipt for this money that was already entered. Nothing more is booked.'),
  rememberPayer: z.boolean().default(true),
});

type Confirmation = z.output<typeof confirmation>;

/** Gives the client that the request names, by its id or else by a receipt or an order of theirs. */
async function namedClient(
  teamId: string,
  { clientId, receiptId, orderIds }: Confirmation,
): Promise<string | undefined> {
  if (clientId) {
    if (await db().client.count({ where: { id: clientId, teamId } })) return clientId;
    throw fieldError('clientId', 'That is not one of your clients.');
  }
  if (receiptId) {
    const entry = await db().accountEntry.findFirst({ where: { id: receiptId, teamId } });
    if (entry) return entry.clientId;
    throw fieldError('receiptId', 'That is not one of your receipts.');
  }
  if (!orderIds?.[0]) return undefined;
  const order = await db().order.findFirst({ where: { id: orderIds[0], teamId }, select: { clientId: true } });
  if (order?.clientId) return order.clientId;
  throw fieldError('orderIds.0', 'That is not one of your orders.');
}

/** Fills in whatever the request leaves out from the line's match. */
async function chooseInvoices(teamId: string, input: Confirmation): Promise<{ clientId: string; orderIds?: string[] }> {
  const named = await namedClient(teamId, input);
  if (named && (input.orderIds || input.receiptId)) return { clientId: named, orderIds: input.orderIds };
  const match = (await matchWaiting(db(), teamId)).lines.find((line) => line.id === input.bankLineId)?.match;
  const clientId = named ?? match?.clientId;
  if (!clientId) {
    requireWaiting(await lockLine(db(), input.bankLineId));
    throw fieldError('clientId', 'This payment has no match. Say which client it is from.');
  }
  // A payment for an invoice that is already paid becomes credit, and one that names none pays the oldest.
  const isSpecific = match?.clientId === clientId && (match.by === 'reference' || match.invoices.length > 0);
  return {
    clientId,
    orderIds: input.orderIds ?? (isSpecific ? match.invoices.map(({ orderId }) => orderId) : undefined),
  };
}

async function requireSameMoney(tx: Transaction, line: BankLine, clientId: string, receiptId: string): Promise<string> {
  const [entered] = await findHandReceipts(
    tx,
    Prisma.sql`e.id = ${receiptId}::uuid AND e."clientId" = ${clientId}::uuid`,
  );
  if (entered?.amountMinor === line.amountMinor) return receiptId;
  const fault = entered ? 'is for another amount' : "is reversed, is another client's, or stands for another payment";
  throw fieldError('receiptId', `That receipt ${fault}.`, 'conflict');
}

export const confirmBankLine = defineOperation({
  route: 'POST /bank-lines/:bankLineId/confirm',
  summary: 'Book a payment from a bank statement as a receipt',
  description:
    "By default it follows the line's match, sure or not. For another client, it pays the oldest invoice first. " +
    'A line is confirmed once, and after that gets 409 until its receipt is reversed.',
  access: lineManager,
  input: confirmation,
  output: z.object({ receipt }),
  async run({ input, actor, team }) {
    const { clientId, orderIds } = await chooseInvoices(team.id, input);
    const booked = await transaction(async (tx) => {
      const client = await lockClient(tx, clientId);
      const line = await lockLine(tx, input.bankLineId);
      requireWaiting(line);
      await requireInvoicesOf(tx, clientId, orderIds ?? []);
      const receiptId = input.receiptId
        ? await requireSameMoney(tx, line, clientId, input.receiptId)
        : await bookLine(tx, { actor, team }, client, line, orderIds);
      await attachReceipt(tx, line, receiptId, input.rememberPayer ? clientId : null);
      return receiptId;
    });
    return { receipt: await viewReceipt(booked) };
  },
});
