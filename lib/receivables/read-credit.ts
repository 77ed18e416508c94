import { now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { notFound } from '#lib/core/errors.ts';
import { selectList } from '#lib/core/select-list.ts';
import { Prisma, type Client } from '#prisma/client/client.ts';
import type { Credit } from './schemas.ts';
import { termsOf } from './terms.ts';

const { sql } = Prisma;

type Row = Omit<Credit, 'terms' | 'availableCreditMinor' | 'stop'> &
  Pick<Client, 'id' | 'termsKind' | 'termsDays' | 'stoppedAt'> & { longOverdueMinor: number };

const openWhere = (condition: Prisma.Sql): Prisma.Sql =>
  sql`coalesce(sum(e."openMinor") FILTER (WHERE ${condition}), 0)::float8`;

const FIELDS = selectList<Row, { c: Client }>({
  id: 'c.id',
  termsKind: 'c.termsKind',
  termsDays: 'c.termsDays',
  creditLimitMinor: 'c.creditLimitMinor',
  stoppedAt: 'c.stoppedAt',
  stopReason: 'c.stopReason',
  balanceMinor: openWhere(sql`true`),
  overdueMinor: openWhere(sql`late.days > 0`),
  // Only an invoice for beer that has gone can put a client on stop.
  longOverdueMinor: openWhere(
    sql`late.days >= t."stopAfterDays" AND q."orderId" IS NULL AND o."dispatchStatus" <> 'waiting'`,
  ),
  unallocatedMinor: sql`abs(${openWhere(sql`e."openMinor" < 0`)})`,
  daysOverdue: sql`greatest(0, max(late.days))`,
  onOrderMinor: sql`(
    SELECT coalesce(sum("totalMinor"), 0)::float8 FROM "Order"
    WHERE "clientId" = c.id AND "paymentMethod" = 'account' AND "dueDate" IS NULL AND status <> 'cancelled'
  )`,
});

function toCredit({ id: _id, termsKind, termsDays, stoppedAt, longOverdueMinor, ...row }: Row): Credit {
  const { creditLimitMinor, balanceMinor, onOrderMinor, unallocatedMinor } = row;
  // Money that has come in, and is only waiting to be allocated, keeps a client off stop.
  const overdueStop = longOverdueMinor > unallocatedMinor ? 'overdue' : null;
  return {
    ...row,
    terms: termsOf(termsKind, termsDays),
    availableCreditMinor: creditLimitMinor === null ? null : creditLimitMinor - balanceMinor - onOrderMinor,
    stop: stoppedAt ? 'by_hand' : overdueStop,
  };
}

/** Adds to each client its terms and what it owes now. It is one query, which reads only the entries that are open. */
export async function withCredit<Some extends { id: string }>(
  tx: Transaction,
  clients: Some[],
): Promise<(Some & Credit)[]> {
  const rows = await tx.$queryRaw<Row[]>`
    SELECT ${FIELDS} FROM "Client" c JOIN "Team" t ON t.id = c."teamId"
    LEFT JOIN "AccountEntry" e ON e."clientId" = c.id AND e."openMinor" <> 0
    LEFT JOIN "Order" o ON o.id = e."orderId"
    LEFT JOIN "InvoiceQuery" q ON q."orderId" = e."orderId",
    LATERAL (SELECT (${now()}::timestamptz AT TIME ZONE t."timeZone")::date
      - (CASE e.kind WHEN 'repayment' THEN e.date ELSE e."dueDate" END)::date AS days) late
    WHERE c.id = ANY(${clients.map(({ id }) => id)}::uuid[]) GROUP BY c.id`;
  const byId = new Map(rows.map((row) => [row.id, row]));
  return clients.flatMap((client) => {
    const row = byId.get(client.id);
    return row ? { ...client, ...toCredit(row) } : [];
  });
}

/** To act on the answer, hold the client's lock. */
export async function creditOf(tx: Transaction, clientId: string): Promise<Credit> {
  const [credit] = await withCredit(tx, [{ id: clientId }]);
  if (!credit) throw notFound('client');
  return credit;
}
