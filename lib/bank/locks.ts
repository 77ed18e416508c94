import type { Transaction } from '#lib/core/db.ts';
import { AppError, notFound } from '#lib/core/errors.ts';
import type { BankLine } from '#prisma/client/client.ts';

/** Whatever adds, removes or sets aside several of a brewery's lines holds this, so that two uploads cannot both find a line new. */
export async function lockStatements(tx: Transaction, teamId: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${`bank:${teamId}`}, 0))`;
}

/** A line's lock comes after its client's. */
export async function lockLine(tx: Transaction, lineId: string): Promise<BankLine> {
  await tx.$executeRaw`SELECT 1 FROM "BankLine" WHERE id = ${lineId}::uuid FOR UPDATE`;
  const line = await tx.bankLine.findUnique({ where: { id: lineId } });
  if (!line) throw notFound('bank line');
  return line;
}

export function requireUnconfirmed({ receiptId }: BankLine): void {
  if (receiptId)
    throw new AppError('wrong_state', 'That payment is already confirmed. To undo it, reverse its receipt.');
}

export function requireWaiting(line: BankLine): void {
  requireUnconfirmed(line);
  if (line.setAsideAt) throw new AppError('wrong_state', 'That payment has been set aside. Put it back first.');
}
