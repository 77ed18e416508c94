import { z } from 'zod';
import { DAY, fromNow } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { time } from '#lib/core/fields.ts';
import type { Prisma } from '#prisma/client/client.ts';
import { FOLLOW_DAYS } from './vocabulary.ts';

const figures = z.object({
  recipients: z.int(),
  waiting: z.int(),
  sent: z.int(),
  refused: z.int().describe('By the mail server, for good. A bounce that comes back later is not counted.'),
  unsubscribed: z.int().describe(`Recipients who unsubscribed in the ${FOLLOW_DAYS} days after it`),
  orders: z.int().describe(`Placed within ${FOLLOW_DAYS} days by those whose latest list it was, and not cancelled`),
  ordersMinor: z.int().describe('The beer in those orders, before VAT'),
});

export const mailing = z
  .object({
    id: z.string(),
    teamId: z.string(),
    teamName: z.string(),
    status: z.enum(['sending', 'sent', 'stopped', 'skipped']),
    skippedReason: z.string().nullable(),
    note: z.string().nullable(),
    actorName: z.string().nullable().describe('Null for one that the schedule sent'),
    overLimit: z.int().describe('How many were left out by the limit on recipients'),
    createdAt: time,
    ...figures.shape,
  })
  .meta({ id: 'Mailing' });

export type MailingView = z.output<typeof mailing>;

function readFigures(ids: string[]): Promise<z.output<typeof figures>[]> {
  return db().$queryRaw`
    SELECT progress.*, followed.* FROM unnest(${ids}::uuid[]) WITH ORDINALITY AS wanted (id, place) JOIN "Mailing" m USING (id)
    CROSS JOIN LATERAL (SELECT m."createdAt" + ${FOLLOW_DAYS}::int * interval '24 hours' AS at) ends
    CROSS JOIN LATERAL (
      SELECT count(*)::int AS recipients, count(*) FILTER (WHERE status = 'waiting')::int AS waiting,
        count(*) FILTER (WHERE status = 'sent')::int AS sent, count(*) FILTER (WHERE status = 'refused')::int AS refused,
        count(o."teamId")::int AS unsubscribed
      FROM "MailingRecipient" r LEFT JOIN "ListOptOut" o ON o."teamId" = m."teamId" AND o."emailHash" = r."emailHash"
        AND NOT o."isByBrewery" AND o."createdAt" BETWEEN r."sentAt" AND ends.at
      WHERE r."mailingId" = m.id
    ) progress
    CROSS JOIN LATERAL (
      SELECT count(*)::int AS orders, coalesce(sum(o."subtotalMinor"), 0)::float8 AS "ordersMinor" FROM "Order" o
      WHERE o."teamId" = m."teamId" AND o."placedAt" BETWEEN m."createdAt" AND ends.at AND o.status <> 'cancelled' AND m.id = (
        SELECT r."mailingId" FROM "MailingRecipient" r JOIN "Mailing" theirs ON theirs.id = r."mailingId"
        WHERE (r."clientId" = o."clientId" OR r."userId" = o."buyerId") AND r."sentAt" BETWEEN m."createdAt" AND o."placedAt"
          AND theirs."teamId" = m."teamId"
        ORDER BY r."sentAt" DESC LIMIT 1
      )
    ) followed
    ORDER BY place`;
}

/** Reads mailings with their progress and results, the latest first. */
export async function readMailings(
  args: Pick<Prisma.MailingFindManyArgs, 'where' | 'skip' | 'take'>,
): Promise<z.input<typeof mailing>[]> {
  const rows = await db().mailing.findMany({
    ...args,
    include: { team: { select: { name: true } } },
    orderBy: [{ createdAt: 'desc' }, { id: 'desc' }],
  });
  const all = await readFigures(rows.map(({ id }) => id));
  return rows.map((row, place) => {
    const counts = figures.parse(all[place]);
    const isSending = counts.waiting > 0 && row.createdAt > fromNow(-DAY);
    const status = row.skippedReason ? 'skipped' : row.stoppedAt ? 'stopped' : isSending ? 'sending' : 'sent';
    return { ...row, ...counts, teamName: row.team.name, status };
  });
}
