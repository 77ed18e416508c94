import { z } from 'zod';
import { GUEST_BASKET_LIFETIME } from '#lib/checkout/find-cart.ts';
import { DAY, fromNow } from '#lib/core/clock.ts';
import { db, transaction } from '#lib/core/db.ts';
import { defineJob } from '#lib/core/jobs.ts';
import { log } from '#lib/core/log.ts';
import { DELIVER_MAIL } from '#lib/core/mail/send-mail.ts';
import { ALERT_LIFETIME_DAYS } from '#lib/shopping/stock-alerts.ts';
import { Prisma } from '#prisma/client/client.ts';

// Rows deleted by one statement, so that none holds its locks for long.
const limit = 5000;

const olderThan = (age: number): { lt: Date } => ({ lt: fromNow(-age) });

/** An image that no row points at, by any foreign key. */
function pruneImages(): Promise<{ count: number }> {
  return transaction(async (tx) => {
    // An upload that finds its image already stored holds a conflicting lock until it has pointed at it.
    await tx.$executeRaw`LOCK TABLE "Image" IN SHARE ROW EXCLUSIVE MODE`;
    const pointers = await tx.$queryRaw<{ unused: string }[]>`
      SELECT format('NOT EXISTS (SELECT FROM %s r WHERE r.%I = i.hash)', conrelid::regclass, attname) AS unused
      FROM pg_constraint JOIN pg_attribute ON attrelid = conrelid AND attnum = conkey[1]
      WHERE confrelid = '"Image"'::regclass`;
    const unused = Prisma.raw(pointers.map((pointer) => pointer.unused).join(' AND '));
    const count = await tx.$executeRaw`
      DELETE FROM "Image" WHERE hash IN (
        SELECT hash FROM "Image" i WHERE "createdAt" < ${fromNow(-7 * DAY)} AND ${unused} LIMIT ${limit}
      )`;
    return { count };
  });
}

/** The newest run is kept whatever its age, because the next one starts from its cursor. */
async function pruneReconciliations(): Promise<{ count: number }> {
  const newest = await db().reconciliation.findFirst({ orderBy: { startedAt: 'desc' }, select: { id: true } });
  return db().reconciliation.deleteMany({ where: { startedAt: olderThan(90 * DAY), id: { not: newest?.id } }, limit });
}

/**
 * A scheduled job gets one try, and its next run does the same work. An email's job goes when the email does. Any
 * other job that gave up waits for an operator.
 */
async function pruneGivenUpJobs(): Promise<{ count: number }> {
  const count = await db().$executeRaw`
    SELECT FROM graphile_worker.complete_jobs(ARRAY(
      SELECT id FROM graphile_worker.jobs
      WHERE attempts >= max_attempts AND CASE
        WHEN task_identifier = ${DELIVER_MAIL.name} THEN created_at < ${fromNow(-30 * DAY)}
        ELSE max_attempts = 1 AND updated_at < ${fromNow(-7 * DAY)}
      END
      LIMIT ${limit}
    ))`;
  return { count };
}

/** A link that was printed long ago must still work for as long as anything is owed on it. */
async function prunePayLinks(): Promise<{ count: number }> {
  const count = await db().$executeRaw`
    DELETE FROM "PayLink" WHERE "tokenHash" IN (
      SELECT "tokenHash" FROM "PayLink" l WHERE "createdAt" < ${fromNow(-2 * 366 * DAY)}
        AND NOT EXISTS (SELECT FROM "Order" WHERE id = ANY(l."orderIds") AND "outstandingMinor" > 0)
      LIMIT ${limit}
    )`;
  return { count };
}

/** Orders, payments, the ledger and documents are never pruned. docs/deploy.md lists these for operators. */
const RULES: Record<string, () => Promise<{ count: number }>> = {
  // Stripe lists events for 30 days, and reconciliation would fetch a forgotten one again.
  stripeEvents: () =>
    db().stripeEvent.deleteMany({ where: { receivedAt: olderThan(90 * DAY), processedAt: { not: null } }, limit }),
  reconciliations: pruneReconciliations,
  sessions: () => db().session.deleteMany({ where: { expiresAt: olderThan(DAY) }, limit }),
  tokens: () => db().sessionToken.deleteMany({ where: { expiresAt: olderThan(DAY) }, limit }),
  links: () => db().emailLink.deleteMany({ where: { expiresAt: olderThan(DAY) }, limit }),
  staffInvitations: () => db().staffInvitation.deleteMany({ where: { expiresAt: olderThan(30 * DAY) }, limit }),
  clientInvitations: () => db().clientInvitation.deleteMany({ where: { expiresAt: olderThan(30 * DAY) }, limit }),
  accountRequests: () => db().accountRequest.deleteMany({ where: { expiresAt: olderThan(DAY) }, limit }),
  guestBaskets: () =>
    db().cart.deleteMany({
      where: { userId: null, createdAt: olderThan(GUEST_BASKET_LIFETIME + DAY), checkouts: { none: {} } },
      limit,
    }),
  reservationTimers: () => db().reservationTimer.deleteMany({ where: { endsAt: olderThan(DAY) }, limit }),
  stockAlerts: () => db().stockAlert.deleteMany({ where: { createdAt: olderThan(ALERT_LIFETIME_DAYS * DAY) }, limit }),
  mail: () => db().mail.deleteMany({ where: { createdAt: olderThan(30 * DAY) }, limit }),
  unconfirmedMail: () => db().unconfirmedMail.deleteMany({ where: { at: olderThan(DAY) }, limit }),
  mailingRecipients: () =>
    db().mailingRecipient.deleteMany({ where: { mailing: { createdAt: olderThan(366 * DAY) } }, limit }),
  mailings: () => db().mailing.deleteMany({ where: { createdAt: olderThan(366 * DAY) }, limit }),
  auditEntries: () => db().auditEntry.deleteMany({ where: { at: olderThan(7 * 366 * DAY) }, limit }),
  accountMails: () => db().accountMail.deleteMany({ where: { createdAt: olderThan(7 * 366 * DAY) }, limit }),
  bankStatements: () => db().bankStatement.deleteMany({ where: { uploadedAt: olderThan(7 * 366 * DAY) }, limit }),
  stockFigures: () => db().stockFigure.deleteMany({ where: { seenAt: olderThan(366 * DAY) }, limit }),
  // A card payment can be disputed for up to 540 days.
  stopPhotos: () => db().stopPhoto.deleteMany({ where: { createdAt: olderThan(2 * 366 * DAY) }, limit }),
  payLinks: prunePayLinks,
  images: pruneImages,
  givenUpJobs: pruneGivenUpJobs,
};

export const pruneOldRecords = defineJob({
  name: 'prune-old-records',
  schedule: '43 3 * * *',
  payload: z.object({}),
  async run() {
    const deleted: Record<string, number> = {};
    for (const [kind, prune] of Object.entries(RULES)) {
      for (let count = limit; count === limit; deleted[kind] = (deleted[kind] ?? 0) + count)
        ({ count } = await prune());
    }
    log.info({ deleted }, 'pruned');
  },
});
