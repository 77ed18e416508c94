import { z } from 'zod';
import { DAY, fromNow, now } from '#lib/core/clock.ts';
import { db, transaction, type Transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { defineJob, PermanentJobError } from '#lib/core/jobs.ts';
import { log } from '#lib/core/log.ts';
import { sendBulkMail } from '#lib/core/mail/bulk-mail.ts';
import { isMailOn } from '#lib/core/mail/send-mail.ts';
import type { Letter } from '#lib/core/mail/transmit.ts';
import { drawAttachment } from '#lib/debtors/draw-attachment.ts';
import { scheduleOf } from '#lib/debtors/reminders/read-settings.ts';
import { lockClient } from '#lib/orders/client/lock.ts';
import type { AccountMail } from '#prisma/client/client.ts';
import { partiesOf, type Parties } from './parties.ts';
import { isSendingTime, remindersOfLast } from './timing.ts';
import { reminderEmail, statementEmail, type AccountEmail } from './write-account-mail.ts';

const GIVE_UP_AFTER = 2 * DAY;

/** Everything that planning looked at is looked at again, because any of it may have changed since. */
async function writeIfWanted(tx: Transaction, mail: AccountMail, parties: Parties): Promise<AccountEmail | null> {
  const { team, client } = parties;
  const isAutomatic = mail.key !== null;
  if (team.standing !== 'approved' || !isMailOn() || mail.createdAt < fromNow(-GIVE_UP_AFTER)) return null;
  if (isAutomatic && !isSendingTime(team.timeZone)) return null;
  const schedule = await scheduleOf(tx, team.id);
  if (mail.periodFrom && mail.periodTo) {
    if (isAutomatic && !(schedule.statementsSince && client.getsStatements)) return null;
    return statementEmail(tx, parties, { from: mail.periodFrom, to: mail.periodTo });
  }
  if (isAutomatic && !(schedule.sendsReminders && client.getsReminders)) return null;
  // Matching the bank's lines is too slow to do for each email, so after an upload this is left to the next planning.
  const uploadedSince = { teamId: team.id, uploadedAt: { gt: mail.createdAt } };
  if (isAutomatic && (await tx.bankStatement.count({ where: uploadedSince }))) return null;
  const recent = remindersOfLast(team.timeZone, isAutomatic ? undefined : 1);
  if (await tx.accountMail.count({ where: { clientId: client.id, ...recent } })) return null;
  const written = await reminderEmail(tx, parties, schedule.steps);
  return isAutomatic && !written?.reminder?.isScheduled ? null : written;
}

/** Writes a waiting email and records it as sent, under the client's lock, so only one worker ever gets it. */
export async function claimAccountMail(tx: Transaction, id: string): Promise<Letter | null> {
  const where = { id, status: 'waiting' } as const;
  const planned = await tx.accountMail.findUnique({ where });
  if (!planned) return null;
  const parties = await partiesOf(tx, await lockClient(tx, planned.clientId));
  const mail = await tx.accountMail.findUnique({ where });
  if (!mail) return null;
  const to = parties.contact.email;
  const written = to && (await writeIfWanted(tx, mail, parties));
  if (!written) {
    // Without its row, an automatic one is planned again if it is still called for.
    await (mail.key ? tx.accountMail.delete({ where }) : tx.accountMail.update({ where, data: { status: 'dropped' } }));
    return null;
  }
  const { subject, ...content } = written.email;
  const data = (written.reminder?.invoices ?? []).map(({ orderId, number, openMinor, stage }) => ({
    orderId,
    number,
    stage,
    amountMinor: openMinor,
  }));
  await tx.accountMail.update({
    where,
    data: {
      status: 'sent',
      to,
      subject,
      amountMinor: written.amountMinor,
      sentAt: now(),
      lines: { createMany: { data } },
    },
  });
  return { id, to, subject, content };
}

export const sendAccountMail = defineJob({
  name: 'send-account-mail',
  lane: 'bulk',
  payload: z.object({ id: z.string() }),
  async run({ id }, stopping) {
    // It is recorded before it is sent. A crash between the two loses one email, which is better than chasing twice.
    const letter = await transaction((tx) => claimAccountMail(tx, id));
    if (!letter) return;
    try {
      await sendBulkMail(letter, { draw: drawAttachment, stopping });
    } catch (err) {
      const isTooLong = err instanceof AppError && err.code === 'limit_reached';
      if (err instanceof PermanentJobError || isTooLong) {
        log.warn({ err }, 'an email to a client cannot be sent');
        await db().accountMail.update({ where: { id }, data: { status: isTooLong ? 'dropped' : 'refused' } });
        return;
      }
      // The next try writes it afresh, so an invoice that is paid during an outage is not chased after it.
      await db().accountMail.update({
        where: { id },
        data: { status: 'waiting', sentAt: null, lines: { deleteMany: {} } },
      });
      throw err;
    }
  },
});
