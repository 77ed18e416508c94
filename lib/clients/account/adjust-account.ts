import { z } from 'zod';
import { clientManager } from '#lib/clients/access.ts';
import { audit } from '#lib/core/audit.ts';
import { dayOf } from '#lib/core/calendar.ts';
import { now } from '#lib/core/clock.ts';
import { transaction } from '#lib/core/db.ts';
import { AppError, fieldError, notFound } from '#lib/core/errors.ts';
import { id, money, optionalLine } from '#lib/core/fields.ts';
import { formatMoney } from '#lib/core/format.ts';
import { MAX_PAYMENT_MINOR, sumOf } from '#lib/core/money.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { lockClient } from '#lib/orders/client/lock.ts';
import { idempotencyKey } from '#lib/orders/schemas.ts';
import { allocate, openCredits, openDebits } from '#lib/receivables/allocate.ts';
import { bookRepayment, bookReversal, bookWriteOff } from '#lib/receivables/book-entries.ts';
import { ENTRY_NAMES } from '#lib/receivables/vocabulary.ts';
import { bookOnce } from './book-once.ts';
import { paymentFields } from './record-receipt.ts';
import { entryReply } from './schemas.ts';

const reason = optionalLine(200);

export const repayCredit = defineOperation({
  route: 'POST /clients/:clientId/repayments',
  summary: 'Record that a client’s credit has been paid back to them',
  description: 'Brewski moves no money. 409 for more than their unallocated credit.',
  status: 201,
  transport: { headers: { idempotencyKey: 'Idempotency-Key' } },
  access: clientManager,
  input: paymentFields,
  output: entryReply,
  async run(request) {
    const { amountMinor, method, reference } = request.input;
    const entry = await bookOnce('repayment', request, async (tx, client, booking) => {
      await audit(tx, client.teamId, 'money', `Recorded a repayment of ${formatMoney(amountMinor)} to ${client.name}`);
      return bookRepayment(tx, client, { ...booking, amountMinor, method, reference });
    });
    return { entry };
  },
});

export const writeOffDebt = defineOperation({
  route: 'POST /clients/:clientId/write-offs',
  summary: 'Write off what a client will never pay on an invoice',
  description: 'The sale and its VAT stand, no credit note is issued, and the client is not told.',
  status: 201,
  transport: { headers: { idempotencyKey: 'Idempotency-Key' } },
  access: clientManager,
  input: z.object({
    clientId: id,
    idempotencyKey,
    orderId: id,
    amountMinor: money(MAX_PAYMENT_MINOR, 1).optional().describe('By default, all that is owed on it'),
    reason,
  }),
  output: entryReply,
  async run(request) {
    const { orderId, amountMinor, reason: note } = request.input;
    const entry = await bookOnce('write_off', request, async (tx, client, booking) => {
      if (!(await tx.order.count({ where: { id: orderId, clientId: client.id } }))) {
        throw fieldError('orderId', 'That is not one of this client’s orders.');
      }
      const made = await bookWriteOff(tx, client, { ...booking, orderId, amountMinor, note });
      await audit(
        tx,
        client.teamId,
        'money',
        `Wrote off ${formatMoney(-made.amountMinor)} of ${made.reference}, owed by ${client.name}`,
      );
      return made;
    });
    return { entry };
  },
});

export const reverseAccountEntry = defineOperation({
  route: 'POST /clients/:clientId/ledger/:entryId/reverse',
  summary: 'Reverse a receipt, a repayment or a write-off',
  description:
    'The entry stays, and an opposite one is added today. 409 for a card’s entries. Repeating the request is harmless.',
  access: clientManager,
  input: z.object({ clientId: id, entryId: id, reason }),
  output: entryReply,
  run: ({ input: { clientId, entryId, reason: note }, actor, team }) =>
    transaction(async (tx) => {
      const client = await lockClient(tx, clientId);
      const entry = await tx.accountEntry.findFirst({
        where: { id: entryId, clientId },
        include: { reversedBy: true },
      });
      if (!entry) throw notFound('entry');
      if (entry.invoicePaymentId) {
        throw new AppError(
          'wrong_state',
          'This entry shows what Stripe did, so it cannot be reversed. To give a card payment back, refund it.',
        );
      }
      if (entry.reversedBy) return { entry: entry.reversedBy };
      const booking = { date: dayOf(now(), team.timeZone), actorName: actor.name, note };
      const reversal = await bookReversal(tx, client, entry, booking);
      const what = `${ENTRY_NAMES[entry.kind].toLowerCase()} of ${formatMoney(Math.abs(entry.amountMinor))}`;
      await audit(tx, team.id, 'money', `Reversed a ${what} on the account of ${client.name}`);
      return { entry: { ...reversal, openMinor: 0 } };
    }),
});

export const allocateCredit = defineOperation({
  route: 'POST /clients/:clientId/allocations',
  summary: 'Use a client’s unallocated credit on their open invoices, oldest first',
  description: 'The balance does not change. Repeating the request is harmless.',
  access: clientManager,
  input: z.object({ clientId: id }),
  output: z.object({ allocatedMinor: z.int() }),
  run: ({ input: { clientId }, actor, team }) =>
    transaction(async (tx) => {
      await lockClient(tx, clientId);
      const matches = await allocate(tx, await openDebits(tx, clientId), await openCredits(tx, clientId), {
        notBefore: dayOf(now(), team.timeZone),
        actorName: actor.name,
      });
      return { allocatedMinor: sumOf(matches, (match) => match.amountMinor) };
    }),
});
