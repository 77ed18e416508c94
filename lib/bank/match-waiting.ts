import { addDays } from '#lib/core/calendar.ts';
import type { Transaction } from '#lib/core/db.ts';
import { selectList } from '#lib/core/select-list.ts';
import { Prisma, type AccountEntry, type BankLine, type Document } from '#prisma/client/client.ts';
import type { Books, HandReceipt, Invoice, Line, Verdict } from './match/books.ts';
import { matchLines, RECEIPT_WINDOW } from './match/match-lines.ts';
import { sequencesNamedIn } from './match/references.ts';

const { sql } = Prisma;

export interface Waiting {
  /** The newest are first. */
  lines: (Line & Verdict)[];
  clientNames: Map<string, string>;
}

const LINE_FIELDS = selectList<Line, { l: BankLine }>({
  id: 'l.id',
  date: 'l.date',
  amountMinor: 'l.amountMinor',
  text: 'l.text',
  payer: 'l.payer',
  mayRepeat: 'l.mayRepeat',
  wasReversed: 'l.wasReversed',
});

const INVOICE_FIELDS = selectList<Invoice, { d: Document }>({
  orderId: 'd.orderId',
  clientId: sql`o."clientId"`,
  sequence: 'd.sequence',
  number: 'd.number',
  totalMinor: 'd.totalMinor',
  // A card order's invoice has no entry. It is paid, so its day does not matter.
  issuedOn: sql`coalesce(e.date, '')`,
  outstandingMinor: sql`coalesce(e."openMinor", 0)`,
});

const RECEIPT_FIELDS = selectList<HandReceipt, { e: AccountEntry }>({
  id: 'e.id',
  clientId: 'e.clientId',
  date: 'e.date',
  amountMinor: sql`-e."amountMinor"`,
});

function loadInvoices(tx: Transaction, teamId: string, named: number[]): Promise<Invoice[]> {
  return tx.$queryRaw`
    SELECT ${INVOICE_FIELDS}
    FROM "Document" d JOIN "Order" o ON o.id = d."orderId" LEFT JOIN "AccountEntry" e ON e."documentId" = d.id
    WHERE d.id IN (
      SELECT "documentId" FROM "AccountEntry" WHERE "teamId" = ${teamId}::uuid AND "openMinor" <> 0 AND kind = 'invoice'
      UNION ALL
      SELECT id FROM "Document" WHERE "teamId" = ${teamId}::uuid AND kind = 'invoice' AND sequence = ANY(${named}::int[])
    )
    ORDER BY e.date, d.sequence`;
}

/** Finds the receipts that a line could stand for. A card payment is not one, because it reaches the bank in a payout. */
export function findHandReceipts(tx: Transaction, where: Prisma.Sql): Promise<HandReceipt[]> {
  return tx.$queryRaw`
    SELECT ${RECEIPT_FIELDS} FROM "AccountEntry" e
    WHERE ${where} AND e.kind = 'receipt' AND e.method IN ('bank_transfer', 'cash', 'cheque', 'other')
      AND NOT EXISTS (SELECT FROM "BankLine" l WHERE l."receiptId" = e.id)
      AND NOT EXISTS (SELECT FROM "AccountEntry" r WHERE r."reversesId" = e.id)
    ORDER BY e.date, e.sequence`;
}

async function loadBooks(tx: Transaction, teamId: string, lines: Line[]): Promise<Books> {
  const from = addDays(lines.at(-1)?.date ?? '', -RECEIPT_WINDOW.daysBefore);
  const invoices = await loadInvoices(tx, teamId, sequencesNamedIn(lines));
  const clients = await tx.client.findMany({ where: { teamId }, select: { id: true, name: true, billingName: true } });
  const payers = await tx.bankPayer.findMany({ where: { teamId }, select: { key: true, name: true, clientId: true } });
  const receipts = await findHandReceipts(tx, sql`e."teamId" = ${teamId}::uuid AND e.date >= ${from}`);
  return {
    invoices,
    clients,
    receipts,
    payers: payers.flatMap(({ clientId, ...payer }) => (clientId ? { ...payer, clientId } : [])),
  };
}

/** Matches every line that is waiting. No match is stored, so none can be out of date. */
export async function matchWaiting(tx: Transaction, teamId: string): Promise<Waiting> {
  const lines = await tx.$queryRaw<Line[]>`
    SELECT ${LINE_FIELDS} FROM "BankLine" l
    WHERE "teamId" = ${teamId}::uuid AND "receiptId" IS NULL AND "setAsideAt" IS NULL
    ORDER BY date DESC, text, id`;
  if (lines.length === 0) return { lines: [], clientNames: new Map() };
  const books = await loadBooks(tx, teamId, lines);
  return { lines: matchLines(lines, books), clientNames: new Map(books.clients.map(({ id, name }) => [id, name])) };
}
