import { dayOf } from '#lib/core/calendar.ts';
import { now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import type { Document } from '#prisma/client/client.ts';

/** Enters a document in the books, on the day that is printed on it. */
export async function enterInBooks(tx: Transaction, document: Document, timeZone: string): Promise<void> {
  const { id: documentId, teamId, kind, netMinor, vatMinor, issuedAt } = document;
  const amounts = kind === 'invoice' ? { netMinor, vatMinor } : { netMinor: -netMinor, vatMinor: -vatMinor };
  await tx.bookEntry.createMany({ data: { teamId, documentId, date: dayOf(issuedAt, timeZone), ...amounts } });
}

/** Reverses a failed refund's credit note, if it has one. That is dated today, since the note's VAT may have been declared. */
export async function cancelCreditNote(tx: Transaction, refundId: string, timeZone: string): Promise<void> {
  const note = await tx.document.findUnique({ where: { refundId } });
  if (!note) return;
  const { id: documentId, teamId, netMinor, vatMinor } = note;
  await tx.bookEntry.createMany({
    data: { teamId, documentId, isCancellation: true, date: dayOf(now(), timeZone), netMinor, vatMinor },
    skipDuplicates: true,
  });
}
