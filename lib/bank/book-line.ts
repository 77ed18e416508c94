// The client must be locked for everything here, and then the line.
import type { TeamGrant } from '#lib/accounts/access.ts';
import { audit } from '#lib/core/audit.ts';
import { dayOf } from '#lib/core/calendar.ts';
import { now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { formatMoney } from '#lib/core/format.ts';
import { MAX_PAYMENT_MINOR } from '#lib/core/money.ts';
import { bookReceipt } from '#lib/receivables/book-entries.ts';
import type { BankLine, Client } from '#prisma/client/client.ts';
import { payerOf } from './match/payers.ts';

const MAX_REFERENCE_LENGTH = 140;

/** Makes a line's receipt, and gives its id. With no `orderIds`, it pays the oldest invoice first. */
export async function bookLine(
  tx: Transaction,
  { actor, team }: TeamGrant,
  client: Client,
  line: BankLine,
  orderIds: string[] | undefined,
): Promise<string> {
  const { amountMinor } = line;
  if (amountMinor > MAX_PAYMENT_MINOR) {
    throw new AppError(
      'limit_reached',
      `A receipt can be for at most ${formatMoney(MAX_PAYMENT_MINOR)}. Enter it in parts, and set this aside.`,
    );
  }
  // A bank may show a weekend's payment under Monday's date, and the ledger has no future entries.
  const today = dayOf(now(), team.timeZone);
  const receipt = await bookReceipt(tx, client, {
    date: line.date < today ? line.date : today,
    actorName: actor.name,
    amountMinor,
    method: 'bank_transfer',
    reference: line.text.slice(0, MAX_REFERENCE_LENGTH).toWellFormed() || null,
    orderIds,
  });
  await audit(tx, team.id, 'money', `Confirmed a bank payment of ${formatMoney(amountMinor)} from ${client.name}`);
  return receipt.id;
}

/** Marks a line as confirmed, and remembers its payer's name for `payerClientId`. */
export async function attachReceipt(
  tx: Transaction,
  line: BankLine,
  receiptId: string,
  payerClientId: string | null,
): Promise<void> {
  await tx.bankLine.updateMany({ where: { id: line.id }, data: { receiptId } });
  const payer = payerClientId && payerOf(line);
  if (!payer) return;
  const data = { ...payer, teamId: line.teamId, clientId: payerClientId, receiptId, createdAt: now() };
  await tx.bankPayer.createMany({ data, skipDuplicates: true });
}
