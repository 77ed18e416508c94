import { z } from 'zod';
import { teamManager } from '#lib/accounts/access.ts';
import { audit } from '#lib/core/audit.ts';
import { now } from '#lib/core/clock.ts';
import { transaction, type Transaction } from '#lib/core/db.ts';
import { fieldError } from '#lib/core/errors.ts';
import { calendarDate, id } from '#lib/core/fields.ts';
import { formatDate, formatMoney, plural } from '#lib/core/format.ts';
import { defineOperation, noContent } from '#lib/core/operation.ts';
import type { BankLine } from '#prisma/client/client.ts';
import { lineManager } from './access.ts';
import { lockLine, lockStatements, requireUnconfirmed } from './locks.ts';
import { matchWaiting } from './match-waiting.ts';
import { payerOf, strangerTest } from './match/payers.ts';
import { isSure } from './present.ts';
import { requireRoomToWait } from './store-lines.ts';

const reply = z.object({ setAside: z.int() }).meta({ id: 'SetAsideReply' });

function setAsideIfWaiting(tx: Transaction, ids: string[]): Promise<number> {
  return tx.$executeRaw`
    UPDATE "BankLine" SET "setAsideAt" = ${now()} WHERE id = ANY(${ids}::uuid[]) AND "receiptId" IS NULL AND "setAsideAt" IS NULL`;
}

/** Remembers that a line's payer is not a client, and gives the other waiting lines that are theirs. */
async function rememberStranger(tx: Transaction, line: BankLine): Promise<string[]> {
  const { teamId } = line;
  const payer = payerOf(line);
  if (!payer) throw fieldError('always', 'This payment does not say who it is from.');
  await tx.bankPayer.createMany({ data: { ...payer, teamId, createdAt: now() }, skipDuplicates: true });
  await audit(tx, teamId, 'money', `Marked the bank payer ${payer.name} as not a client`);
  const waiting = await tx.bankLine.findMany({
    where: { teamId, receiptId: null, setAsideAt: null },
    select: { id: true, text: true, payer: true },
  });
  return waiting.filter(strangerTest([payer])).map((other) => other.id);
}

export const setBankLineAside = defineOperation({
  route: 'POST /bank-lines/:bankLineId/set-aside',
  summary: 'Set aside money in that is not from a client, such as a Stripe payout',
  access: lineManager,
  input: z.object({
    bankLineId: id,
    always: z
      .boolean()
      .default(false)
      .describe("Also set aside this payer's other lines, now and in later statements, unless they name an invoice"),
  }),
  output: reply,
  run: ({ input, team }) =>
    transaction(async (tx) => {
      await lockStatements(tx, team.id);
      const line = await lockLine(tx, input.bankLineId);
      requireUnconfirmed(line);
      const ids = [line.id, ...(input.always ? await rememberStranger(tx, line) : [])];
      const setAside = await setAsideIfWaiting(tx, ids);
      if (!line.setAsideAt)
        await audit(tx, team.id, 'money', `Set aside a bank payment of ${formatMoney(line.amountMinor)}`);
      return { setAside };
    }),
});

export const setOldBankLinesAside = defineOperation({
  route: 'POST /bank-lines/set-aside',
  summary: 'Set aside every payment up to a day that is still to check',
  description:
    'Use it for a first statement that reaches back before your invoices here. Sure matches are left waiting.',
  access: teamManager,
  input: z.object({ teamId: id, until: calendarDate.describe('The last day to include') }),
  output: reply,
  run: ({ input: { teamId, until } }) =>
    transaction(async (tx) => {
      await lockStatements(tx, teamId);
      const old = (await matchWaiting(tx, teamId)).lines.filter((line) => line.date <= until && !isSure(line));
      const setAside = await setAsideIfWaiting(
        tx,
        old.map((line) => line.id),
      );
      const summary = `Set aside ${plural(setAside, 'bank payment')} up to ${formatDate(until, 'UTC')}`;
      if (setAside > 0) await audit(tx, teamId, 'money', summary);
      return { setAside };
    }),
});

export const putBankLineBack = defineOperation({
  route: 'DELETE /bank-lines/:bankLineId/set-aside',
  summary: 'Put a line that was set aside back among those that are waiting',
  status: 204,
  access: lineManager,
  input: z.object({ bankLineId: id }),
  output: noContent,
  run: ({ input, team }) =>
    transaction(async (tx) => {
      const line = await lockLine(tx, input.bankLineId);
      if (!line.setAsideAt) return;
      await requireRoomToWait(tx, team.id, 1);
      await tx.bankLine.update({ where: { id: line.id }, data: { setAsideAt: null } });
    }),
});
