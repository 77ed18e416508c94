import { z } from 'zod';
import { depositBalances } from '#lib/clients/deposits/deposit-balances.ts';
import { matchingClient, readClientSearch } from '#lib/clients/find-clients.ts';
import { dayOf } from '#lib/core/calendar.ts';
import type { ActorTeam } from '#lib/core/caller.ts';
import { now } from '#lib/core/clock.ts';
import { runSql } from '#lib/core/db.ts';
import { listFields, pageWindow, toPage, type Page } from '#lib/core/paging.ts';
import { selectList } from '#lib/core/select-list.ts';
import { Prisma, type Client } from '#prisma/client/client.ts';
import type { holding } from './schemas.ts';
import type { Empties } from './vocabulary.ts';

export const holdingQuery = z.object({
  ...listFields,
  sort: z.enum(['daysOut', 'held', 'name']).default('daysOut').describe('`held` is kegs and casks together'),
  all: z.boolean().optional().describe('Include the clients who hold nothing, unless they are archived'),
});

type Query = z.output<typeof holdingQuery> & { clientId?: string };
type FoundHolding = z.input<typeof holding>;
type Row = Omit<FoundHolding, 'depositBalanceMinor'>;
type Holder = Pick<Client, 'id' | 'name'> & Empties;

// The oldest come back first, so what a client holds is the newest that they were sent. This reads back from the
// newest, and stops as soon as it has passed that many.
const OUT_SINCE = Prisma.sql`CASE WHEN h.kegs + h.casks > 0 THEN (
  SELECT "outSince" FROM (
    SELECT "outSince", sum(greatest(0, m.kegs)) OVER newest AS kegs, sum(greatest(0, m.casks)) OVER newest AS casks
    FROM "EmptiesMovement" m WHERE m."clientId" = h.id AND "outSince" IS NOT NULL
    WINDOW newest AS (ORDER BY "outSince" DESC ROWS UNBOUNDED PRECEDING)
  ) sent WHERE sent.kegs >= h.kegs AND sent.casks >= h.casks ORDER BY "outSince" DESC LIMIT 1
) END`;

const SORT_KEYS = {
  daysOut: Prisma.sql`-extract(epoch FROM ${OUT_SINCE})`,
  held: Prisma.sql`h.kegs + h.casks`,
  name: Prisma.sql`h."sortName" COLLATE "C"`,
};

function holdingFields({ timeZone }: ActorTeam): Prisma.Sql {
  return selectList<Row, { h: Holder; oldest: { at: Date | null } }>({
    clientId: 'h.id',
    clientName: 'h.name',
    kegs: 'h.kegs',
    casks: 'h.casks',
    outSince: 'oldest.at',
    daysOut: Prisma.sql`${dayOf(now(), timeZone)}::date - (oldest.at AT TIME ZONE ${timeZone})::date`,
    toConfirm: Prisma.sql`(
      SELECT json_build_object('kegs', coalesce(sum(w.kegs), 0), 'casks', coalesce(sum(w.casks), 0))
      FROM "EmptiesCollection" w WHERE w."clientId" = h.id AND w."confirmedAt" IS NULL
    )`,
  });
}

/** Lists who holds what, with the totals of every page. It reads no order, only the indexes of the movements. */
export async function findHoldings(team: ActorTeam, query: Query): Promise<Page<FoundHolding> & Empties> {
  const terms = await readClientSearch(query.search, team.id);
  const filters = [
    Prisma.sql`c."teamId" = ${team.id}::uuid`,
    query.clientId
      ? Prisma.sql`c.id = ${query.clientId}::uuid`
      : Prisma.sql`(held.kegs + held.casks > 0 OR (${query.all ?? false}::boolean AND c."archivedAt" IS NULL))`,
    ...terms.map(matchingClient),
  ];
  const direction = query.direction ?? (query.sort === 'name' ? 'asc' : 'desc');
  const order = Prisma.raw(`key ${direction} NULLS LAST, h."sortName" COLLATE "C", h.id`);
  const { skip, take } = pageWindow(query);
  const [{ total, rows, ...sums }] = await runSql<[Empties & { total: number; rows: Row[] }]>(
    Prisma.sql`
    WITH holders AS MATERIALIZED (
      SELECT c.id, c.name, c."sortName", coalesce(held.kegs, 0) AS kegs, coalesce(held.casks, 0) AS casks
      FROM "Client" c LEFT JOIN (
        SELECT "clientId", sum(kegs) AS kegs, sum(casks) AS casks FROM "EmptiesMovement" WHERE "teamId" = ${team.id}::uuid GROUP BY 1
      ) held ON held."clientId" = c.id
      WHERE ${Prisma.join(filters, ' AND ')}
    )
    SELECT count(*)::int AS total, coalesce(sum(kegs), 0)::float8 AS kegs, coalesce(sum(casks), 0)::float8 AS casks, (
      SELECT coalesce(json_agg(found ORDER BY ${order}), '[]')
      FROM (SELECT h.*, ${SORT_KEYS[query.sort]} AS key FROM holders h ORDER BY ${order} LIMIT ${take} OFFSET ${skip}) h,
        LATERAL (SELECT ${OUT_SINCE} AS at OFFSET 0) oldest, LATERAL (SELECT ${holdingFields(team)}) found
    ) AS rows FROM holders`,
    { prepare: false },
  );
  const balances = await depositBalances(rows.map(({ clientId }) => clientId));
  const results = rows.map((row) => ({ ...row, depositBalanceMinor: balances.get(row.clientId) ?? 0 }));
  return { ...toPage(query, total, results), ...sums };
}
