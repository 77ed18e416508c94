import { z } from 'zod';
import { DAY, fromNow, now } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { defineJob, PermanentJobError } from '#lib/core/jobs.ts';
import { sendBulkMail } from '#lib/core/mail/bulk-mail.ts';
import { isMailOn } from '#lib/core/mail/send-mail.ts';
import type { Letter } from '#lib/core/mail/transmit.ts';
import { composeList } from '#lib/weekly-list/compose/compose-list.ts';
import { listAsEmail } from '#lib/weekly-list/compose/write-list.ts';
import { unsubscribeLinks } from '#lib/weekly-list/opt-outs/token.ts';
import { findRecipient } from '#lib/weekly-list/recipients.ts';
import type { Mailing, MailingRecipient } from '#prisma/client/client.ts';

const GIVE_UP_AFTER = DAY;

/** Everything is looked at afresh, so an email has the prices and stock of the moment that it goes. */
async function writeIfWanted(
  row: MailingRecipient,
  { teamId, note, stoppedAt, createdAt }: Mailing,
): Promise<Letter | null> {
  if (stoppedAt || createdAt < fromNow(-GIVE_UP_AFTER) || !isMailOn()) return null;
  const recipient = await findRecipient(db(), teamId, row);
  if (!recipient) return null;
  const list = await composeList(db(), { teamId, clientId: recipient.clientId, note, isEmailed: true });
  if (list.team.standing !== 'approved' || list.sections.length === 0) return null;
  return {
    id: row.id,
    to: recipient.email,
    ...listAsEmail(list, unsubscribeLinks({ teamId, emailHash: row.emailHash })),
  };
}

export const sendListEmail = defineJob({
  name: 'send-list-email',
  lane: 'bulk',
  payload: z.object({ id: z.string() }),
  async run({ id }, stopping) {
    const waiting = { id, status: 'waiting' } as const;
    const row = await db().mailingRecipient.findUnique({ where: waiting, include: { mailing: true } });
    if (!row) return;
    const letter = await writeIfWanted(row, row.mailing);
    // It is recorded before it is sent. A crash between the two loses one email, which is better than sending two.
    const { count } = await db().mailingRecipient.updateMany({
      where: waiting,
      data: letter ? { status: 'sent', sentAt: now() } : { status: 'dropped' },
    });
    if (!letter || count === 0) return;
    try {
      await sendBulkMail(letter, { stopping });
    } catch (error) {
      const status = error instanceof PermanentJobError ? 'refused' : 'waiting';
      await db().mailingRecipient.updateMany({ where: { id }, data: { status, sentAt: null } });
      if (status === 'waiting') throw error;
    }
  },
});
