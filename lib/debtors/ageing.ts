import { addDays } from '#lib/core/calendar.ts';
import { Prisma } from '#prisma/client/client.ts';
import { AGES } from './vocabulary.ts';

const { sql, raw, join } = Prisma;

/**
 * Builds a query for the ledger entries `e` that pass `where` and had something open at the end of `day`. An entry whose
 * allocations all came by then is as it is today, so only those that were matched later have theirs read.
 */
export function openAsAt(where: Prisma.Sql, day: string): Prisma.Sql {
  const fields = sql`e."clientId", e."orderId", e.kind, e.reference, e.date, e.sequence, coalesce(e."dueDate", e.date) AS "dueDate"`;
  return sql`
    SELECT ${fields}, e."openMinor"::bigint FROM "AccountEntry" e
    WHERE ${where} AND e."openMinor" <> 0 AND e.date <= ${day} AND e."matchedOn" <= ${day}
    UNION ALL
    SELECT ${fields}, e."openMinor" + coalesce(CASE WHEN e."amountMinor" > 0
      THEN (SELECT sum("amountMinor") FROM "Allocation" WHERE "debitId" = e.id AND date > ${day})
      ELSE (SELECT -sum("amountMinor") FROM "Allocation" WHERE "creditId" = e.id AND date > ${day})
    END, 0) FROM "AccountEntry" e
    WHERE ${where} AND e."matchedOn" > ${day} AND e.date <= ${day}`;
}

export const sumOpen = (condition: Prisma.Sql): Prisma.Sql =>
  sql`coalesce(sum(o."openMinor") FILTER (WHERE ${condition}), 0)::float8`;

/** Builds the select list of an `AgedBalance`, over rows `o` of `openAsAt`. */
export function agedSums(day: string): Prisma.Sql {
  const ages = AGES.map(({ key, upTo }, index) => {
    const over = AGES[index - 1]?.upTo ?? null;
    const conditions = [sql`o."openMinor" > 0`];
    if (upTo !== null) conditions.push(sql`o."dueDate" >= ${addDays(day, -upTo)}`);
    if (over !== null) conditions.push(sql`o."dueDate" < ${addDays(day, -over)}`);
    return sql`${sumOpen(join(conditions, ' AND '))} AS ${raw(`"${key}"`)}`;
  });
  return sql`${join(ages)}, ${sumOpen(sql`o."openMinor" > 0 AND o."dueDate" < ${day}`)} AS "overdueMinor",
    abs(${sumOpen(sql`o."openMinor" < 0`)}) AS "creditMinor", ${sumOpen(sql`true`)} AS "balanceMinor"`;
}
