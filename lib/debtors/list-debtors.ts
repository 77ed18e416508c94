import { z } from 'zod';
import { teamMember } from '#lib/accounts/access.ts';
import { matchingClient, readClientSearch } from '#lib/clients/find-clients.ts';
import { dayOf } from '#lib/core/calendar.ts';
import type { ActorTeam } from '#lib/core/caller.ts';
import { now } from '#lib/core/clock.ts';
import { runSql } from '#lib/core/db.ts';
import { downloadReply } from '#lib/core/download-reply.ts';
import { calendarDate, id } from '#lib/core/fields.ts';
import { defineOperation, rawReply } from '#lib/core/operation.ts';
import { listFields, pageOf, pageWindow, toPage } from '#lib/core/paging.ts';
import { RATES } from '#lib/core/rates.ts';
import { csvChunks, pounds, type CsvColumns } from '#lib/core/spreadsheets/csv-reply.ts';
import { CLIENT_EMAIL } from '#lib/orders/client/contact.ts';
import { Prisma } from '#prisma/client/client.ts';
import { agedSums, openAsAt, sumOpen } from './ageing.ts';
import { agedBalance, debtor, type AgedBalance, type Debtor } from './schemas.ts';
import { AGES } from './vocabulary.ts';

const { sql, raw, join } = Prisma;

const debtorQuery = z.object({
  teamId: id,
  asAt: calendarDate.optional().describe('The end of this day. Today by default'),
  show: z
    .enum(['all', 'overdue', 'queried', 'in_credit', 'no_email'])
    .default('all')
    .describe('`no_email` is those who are overdue and cannot be sent a reminder'),
  sort: z.enum(['overdue', 'balance', 'daysOverdue', 'name']).default('overdue'),
  search: listFields.search,
  direction: listFields.direction,
});

type Query = z.output<typeof debtorQuery>;

interface Found {
  total: number;
  withoutEmail: number;
  totals: AgedBalance;
  rows: Debtor[];
}

const HAS_NO_EMAIL = sql`c.email IS NULL AND NOT EXISTS (SELECT FROM "ClientLogin" l WHERE l."clientId" = c.id)`;

const SHOWN: Record<Query['show'], Prisma.Sql> = {
  all: sql`true`,
  overdue: sql`d."overdueMinor" > 0`,
  queried: sql`d."queriedMinor" > 0`,
  in_credit: sql`d."creditMinor" > 0`,
  no_email: sql`d."overdueMinor" > 0 AND ${HAS_NO_EMAIL}`,
};

const SORT_COLUMNS = {
  overdue: ['d."overdueMinor"', 'd."balanceMinor"'],
  balance: ['d."balanceMinor"'],
  daysOverdue: ['d."daysOverdue"'],
  name: ['d."sortName" COLLATE "C"'],
};

const TOTALS = raw(
  Object.keys(agedBalance.shape)
    .map((key) => `'${key}', coalesce(sum("${key}"), 0)`)
    .join(),
);

/** One statement reads the rows and their totals, so the two always agree. */
async function findDebtors(
  team: ActorTeam,
  query: Query,
  { skip, take }: { skip: number; take: number | null },
): Promise<Found & { asAt: string }> {
  const asAt = query.asAt ?? dayOf(now(), team.timeZone);
  const filters = [SHOWN[query.show], ...(await readClientSearch(query.search, team.id)).map(matchingClient)];
  const direction = query.direction ?? (query.sort === 'name' ? 'asc' : 'desc');
  const columns = SORT_COLUMNS[query.sort].map((column) => `${column} ${direction}`);
  const order = raw(`${columns.join()}, d."sortName" COLLATE "C", d."clientId"`);
  const [found] = await runSql<[Found]>(
    sql`
    WITH entries AS MATERIALIZED (${openAsAt(sql`e."teamId" = ${team.id}::uuid`, asAt)}),
    debtors AS MATERIALIZED (
      SELECT d.*, c."sortName", d."overdueMinor" > 0 AND ${HAS_NO_EMAIL} AS "lacksEmail" FROM (
        SELECT o."clientId", ${agedSums(asAt)},
          ${sumOpen(sql`o.kind = 'invoice' AND q."orderId" IS NOT NULL`)} AS "queriedMinor",
          greatest(0, ${asAt}::date - (min(o."dueDate") FILTER (WHERE o."openMinor" > 0))::date) AS "daysOverdue"
        FROM entries o LEFT JOIN "InvoiceQuery" q USING ("orderId") WHERE o."openMinor" <> 0 GROUP BY 1
      ) d JOIN "Client" c ON c.id = d."clientId" AND c."teamId" = ${team.id}::uuid WHERE ${join(filters, ' AND ')}
    )
    SELECT count(*)::int AS total, count(*) FILTER (WHERE "lacksEmail")::int AS "withoutEmail",
      json_build_object(${TOTALS}) AS totals, (
        SELECT coalesce(json_agg(d ORDER BY ${order}), '[]') FROM (
          SELECT d.*, c.name, c."accountCode", c.phone, c."getsReminders", ${CLIENT_EMAIL} AS email
          FROM (SELECT * FROM debtors d ORDER BY ${order} LIMIT ${take} OFFSET ${skip}) d JOIN "Client" c ON c.id = d."clientId"
        ) d
      ) AS rows
    FROM debtors`,
    { prepare: false },
  );
  return { ...found, asAt };
}

export const listDebtors = defineOperation({
  route: 'GET /debtors',
  summary: 'List who owes a brewery what, by age, as at any day',
  description: 'Only an entry that is dated on or before that day changes the answer.',
  access: teamMember,
  input: debtorQuery.extend(listFields),
  output: pageOf(debtor).extend({
    asAt: z.string(),
    totals: agedBalance,
    withoutEmail: z.int().describe('How many are overdue and have no email. Like `totals`, it counts every page'),
  }),
  async run({ input, team }) {
    const { total, rows, ...summary } = await findDebtors(team, input, pageWindow(input));
    return { ...toPage(input, total, rows), ...summary };
  },
});

const COLUMNS: CsvColumns<Debtor> = {
  client: (row) => row.name,
  'account code': (row) => row.accountCode,
  ...Object.fromEntries(
    AGES.map(({ key, label }) => [label.toLowerCase().replace('–', '-'), (row: Debtor) => pounds(row[key])]),
  ),
  'unallocated credit': (row) => pounds(-row.creditMinor),
  balance: (row) => pounds(row.balanceMinor),
  queried: (row) => pounds(row.queriedMinor),
  'days overdue': (row) => row.daysOverdue,
  email: (row) => row.email,
  phone: (row) => row.phone,
};

export const exportDebtors = defineOperation({
  route: 'GET /debtors/export',
  summary: 'Export who owes what, by age, as CSV',
  description: 'A row a client. Credit is negative, so a row’s ages and credit add up to its balance.',
  access: teamMember,
  rateLimit: [RATES.exports],
  input: debtorQuery,
  output: rawReply('text/csv'),
  async run({ input, team }) {
    const { rows, asAt } = await findDebtors(team, input, { skip: 0, take: null });
    return downloadReply([team.slug, 'debtors', asAt], 'csv', csvChunks(COLUMNS, [rows]));
  },
});
