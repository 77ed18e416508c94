import { addDays, dayOf } from '#lib/core/calendar.ts';
import { now } from '#lib/core/clock.ts';
import { checkDateRange } from '#lib/core/date-range.ts';
import { db, type Transaction } from '#lib/core/db.ts';
import { AppError, fieldError, notFound } from '#lib/core/errors.ts';
import { calendarDate } from '#lib/core/fields.ts';
import { agedSums, openAsAt } from '#lib/debtors/ageing.ts';
import { payLinkOf, unpaidBy } from '#lib/debtors/read-unpaid.ts';
import type { AgedBalance, UnpaidInvoice } from '#lib/debtors/schemas.ts';
import { MAX_INVOICES_SHOWN } from '#lib/debtors/vocabulary.ts';
import { MAIN_SITE_FIRST } from '#lib/orders/client/sites.ts';
import type { Party } from '#lib/orders/documents/content.ts';
import { addressLines } from '#lib/orders/documents/parties.ts';
import { OLDEST_FIRST } from '#lib/receivables/allocate.ts';
import { Prisma, type AccountEntry, type Client, type Team } from '#prisma/client/client.ts';

const MAX_STATEMENT_LINES = 3000;

export interface Period {
  from: string;
  to: string;
}

export type StatementEntry = AccountEntry & { reverses: Pick<AccountEntry, 'kind'> | null };

export interface Statement extends Period {
  team: Team;
  client: Client;
  addressee: Party;
  openingMinor: number;
  entries: StatementEntry[];
  aged: AgedBalance;
  /** Invoices from before the period that were still unpaid at its end. */
  earlier: Pick<UnpaidInvoice, 'number' | 'date' | 'dueDate' | 'openMinor'>[];
  payUrl: string | null;
}

export const statementRange = {
  from: calendarDate.optional().describe('By default, the first of the month that `to` is in'),
  to: calendarDate.optional().describe('Today by default, and never later'),
};

export function statementPeriod(range: Partial<Period>, timeZone: string): Period {
  checkDateRange(range);
  const today = dayOf(now(), timeZone);
  const to = range.to && range.to < today ? range.to : today;
  const { from = `${to.slice(0, 8)}01` } = range;
  if (from > to) throw fieldError('from', 'A statement cannot start after today.');
  return { from, to };
}

export async function requireShortEnough(clientId: string, { from, to }: Period): Promise<void> {
  if ((await db().accountEntry.count({ where: { clientId, date: { gte: from, lte: to } } })) <= MAX_STATEMENT_LINES)
    return;
  const most = MAX_STATEMENT_LINES.toLocaleString('en-GB');
  throw new AppError('limit_reached', `A statement can have at most ${most} lines. Choose a shorter period.`);
}

export async function balanceAt(tx: Transaction, clientId: string, day: string): Promise<number> {
  const { _sum } = await tx.accountEntry.aggregate({
    where: { clientId, date: { lte: day } },
    _sum: { amountMinor: true },
  });
  return _sum.amountMinor ?? 0;
}

type Figures = Pick<Statement, 'openingMinor' | 'entries' | 'aged' | 'earlier'>;

async function readFigures(tx: Transaction, clientId: string, { from, to }: Period): Promise<Figures> {
  const open = openAsAt(Prisma.sql`e."clientId" = ${clientId}::uuid`, to);
  const [aged] = await tx.$queryRaw<[AgedBalance]>`SELECT ${agedSums(to)} FROM (${open}) o`;
  return {
    aged,
    openingMinor: await balanceAt(tx, clientId, addDays(from, -1)),
    entries: await tx.accountEntry.findMany({
      where: { clientId, date: { gte: from, lte: to } },
      include: { reverses: { select: { kind: true } } },
      orderBy: OLDEST_FIRST,
    }),
    earlier: await tx.$queryRaw<Statement['earlier']>`
      SELECT reference AS number, date, "dueDate", "openMinor"::int FROM (${open}) o
      WHERE kind = 'invoice' AND "openMinor" > 0 AND date < ${from} ORDER BY date, sequence LIMIT ${MAX_INVOICES_SHOWN}`,
  };
}

export async function readStatement(clientId: string, { from, to }: Period): Promise<Statement> {
  const client = await db().client.findUnique({
    where: { id: clientId },
    include: { team: true, sites: { orderBy: MAIN_SITE_FIRST, take: 1 } },
  });
  if (!client) throw notFound('client');
  await requireShortEnough(clientId, { from, to });
  // One snapshot, so that a receipt which lands meanwhile cannot leave the parts at odds.
  const figures = await db().$transaction((tx) => readFigures(tx, clientId, { from, to }), {
    isolationLevel: 'RepeatableRead',
  });
  const link = await payLinkOf(db(), client, await unpaidBy(db(), clientId));
  const address = addressLines(client.billingAddress ?? client.sites[0]?.address);
  const addressee = { name: client.billingName ?? client.name, address, contact: [] };
  return { ...figures, from, to, team: client.team, client, addressee, payUrl: link?.url ?? null };
}
