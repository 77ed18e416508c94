import { z } from 'zod';
import { teamManager, teamMember, type TeamGrant } from '#lib/accounts/access.ts';
import { db, transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { sumOf } from '#lib/core/money.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { lockClient } from '#lib/orders/client/lock.ts';
import { openInvoices } from '#lib/receivables/allocate.ts';
import { Prisma } from '#prisma/client/client.ts';
import { attachReceipt, bookLine } from './book-line.ts';
import { MAX_CONFIRMED_AT_ONCE } from './limits.ts';
import { lockLine, requireWaiting } from './locks.ts';
import { findHandReceipts, matchWaiting } from './match-waiting.ts';
import type { Candidate } from './match/books.ts';
import { receiptFinder } from './match/match-lines.ts';
import { isSure, tallyOf } from './present.ts';
import { tally } from './schemas.ts';

export const listSureBankLines = defineOperation({
  route: 'GET /bank-lines/sure',
  summary: 'Get the ids and the total of every payment whose match is sure, oldest first',
  access: teamMember,
  input: z.object({ teamId: id }),
  output: z.object({ bankLineIds: z.array(z.string()), totalMinor: z.int() }),
  async run({ team }) {
    const sure = (await matchWaiting(db(), team.id)).lines.filter(isSure).reverse();
    return { bankLineIds: sure.map((line) => line.id), totalMinor: tallyOf(sure).totalMinor };
  },
});

/** Books a line if what made it sure still holds under its client's lock, and says whether it did. */
async function confirmIfStillSure(
  grant: TeamGrant,
  lineId: string,
  { clientId, invoices }: Candidate,
): Promise<boolean> {
  const orderIds = invoices.map(({ orderId }) => orderId);
  try {
    return await transaction(async (tx) => {
      const client = await lockClient(tx, clientId);
      const line = await lockLine(tx, lineId);
      requireWaiting(line);
      const owedMinor = sumOf(await openInvoices(tx, clientId, orderIds), ({ openMinor }) => openMinor);
      const entered = await findHandReceipts(
        tx,
        Prisma.sql`e."clientId" = ${clientId}::uuid AND e."amountMinor" = ${-line.amountMinor}`,
      );
      if (owedMinor !== line.amountMinor || receiptFinder(entered)(line)) return false;
      await attachReceipt(tx, line, await bookLine(tx, grant, client, line, orderIds), clientId);
      return true;
    });
  } catch (error) {
    // Someone else has confirmed, set aside or removed the line, or merged its client away.
    if (error instanceof AppError && ['wrong_state', 'not_found', 'limit_reached'].includes(error.code)) return false;
    throw error;
  }
}

export const confirmSureBankLines = defineOperation({
  route: 'POST /bank-lines/confirm-sure',
  summary: 'Book each of these payments whose match is sure',
  description: 'Any that is not sure, or is no longer waiting, is skipped. So repeating the request is harmless.',
  access: teamManager,
  input: z.object({ teamId: id, bankLineIds: z.array(id).min(1).max(MAX_CONFIRMED_AT_ONCE) }),
  output: z.object({ confirmed: tally, skippedIds: z.array(z.string()) }),
  async run({ input, actor, team }) {
    const asked = new Set(input.bankLineIds);
    const sure = (await matchWaiting(db(), team.id)).lines.filter((line) => asked.has(line.id) && isSure(line));
    const confirmed = [];
    for (const line of sure.reverse()) {
      if (!line.match || !(await confirmIfStillSure({ actor, team }, line.id, line.match))) continue;
      confirmed.push(line);
      asked.delete(line.id);
    }
    return { confirmed: tallyOf(confirmed), skippedIds: [...asked] };
  },
});
