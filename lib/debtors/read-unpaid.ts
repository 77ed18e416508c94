import type { Transaction } from '#lib/core/db.ts';
import { selectList } from '#lib/core/select-list.ts';
import { payLinkFor } from '#lib/receivables/pay-link.ts';
import { Prisma, type AccountEntry, type Client } from '#prisma/client/client.ts';
import type { ReminderStage } from '#prisma/client/enums.ts';
import type { UnpaidInvoice } from './schemas.ts';

const { sql } = Prisma;

export interface ChasedInvoice extends UnpaidInvoice {
  documentId: string;
  /** The latest stage that the client has been reminded of. */
  remindedStage: ReminderStage | null;
  /** Its dispatch was undone or its delivery failed, so the client does not have the beer. */
  isUndelivered: boolean;
}

/** Money that went back to a card when no invoice could be owed again for it. It is due on its own day. */
interface OpenRepayment extends Pick<UnpaidInvoice, 'number' | 'date' | 'dueDate' | 'openMinor'> {
  wasReminded: boolean;
}

export interface Unpaid {
  /** The soonest due is first. */
  invoices: ChasedInvoice[];
  repayments: OpenRepayment[];
  creditMinor: number;
  balanceMinor: number;
}

export const nothingUnpaid = (): Unpaid => ({ invoices: [], repayments: [], creditMinor: 0, balanceMinor: 0 });

type Row = ChasedInvoice & OpenRepayment & Pick<AccountEntry, 'clientId' | 'kind'>;

const FIELDS = selectList<Row, { e: AccountEntry }>({
  clientId: 'e.clientId',
  kind: 'e.kind',
  date: 'e.date',
  openMinor: 'e.openMinor',
  orderId: sql`e."orderId"`,
  documentId: sql`e."documentId"`,
  number: sql`e.reference`,
  dueDate: sql`coalesce(e."dueDate", e.date)`,
  isQueried: sql`EXISTS (SELECT FROM "InvoiceQuery" q WHERE q."orderId" = e."orderId")`,
  remindedStage: sql`(SELECT max(stage)::text FROM "ReminderLine" l WHERE l."orderId" = e."orderId")`,
  isUndelivered: sql`coalesce((SELECT o."dispatchStatus" = 'waiting' FROM "Order" o WHERE o.id = e."orderId"), false)`,
  wasReminded: sql`e.kind = 'repayment' AND (
    SELECT count(*) > 0 FROM "AccountMail" m WHERE m."clientId" = e."clientId" AND m.kind = 'reminder' AND m."sentAt" >= e."createdAt"
  )`,
});

/** Reads what is open now, by client. One with nothing open is left out. */
export async function readUnpaid(
  tx: Transaction,
  whose: { teamId: string } | { clientIds: string[] },
): Promise<Map<string, Unpaid>> {
  const where =
    'teamId' in whose ? sql`e."teamId" = ${whose.teamId}::uuid` : sql`e."clientId" = ANY(${whose.clientIds}::uuid[])`;
  const rows = await tx.$queryRaw<Row[]>`
    SELECT ${FIELDS} FROM "AccountEntry" e WHERE ${where} AND e."openMinor" <> 0 ORDER BY e."dueDate", e.sequence`;
  const byClient = new Map<string, Unpaid>();
  for (const { clientId, kind, ...entry } of rows) {
    const unpaid = byClient.get(clientId) ?? nothingUnpaid();
    byClient.set(clientId, unpaid);
    unpaid.balanceMinor += entry.openMinor;
    if (kind === 'invoice') unpaid.invoices.push(entry);
    if (kind === 'repayment') unpaid.repayments.push(entry);
    if (entry.openMinor < 0) unpaid.creditMinor -= entry.openMinor;
  }
  return byClient;
}

export async function unpaidBy(tx: Transaction, clientId: string): Promise<Unpaid> {
  const found = await readUnpaid(tx, { clientIds: [clientId] });
  return found.get(clientId) ?? nothingUnpaid();
}

/** Gives the link that pays all that a client owes now, apart from what is queried. */
export async function payLinkOf(
  tx: Transaction,
  client: Client,
  { invoices, balanceMinor }: Unpaid,
): ReturnType<typeof payLinkFor> {
  const orderIds = invoices.filter(({ isQueried }) => !isQueried).map(({ orderId }) => orderId);
  return balanceMinor > 0 && orderIds.length > 0 ? payLinkFor(tx, client, orderIds) : null;
}
