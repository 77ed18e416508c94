import { now } from '#lib/core/clock.ts';
import { config } from '#lib/core/config.ts';
import { db } from '#lib/core/db.ts';
import { defineJob } from '#lib/core/jobs.ts';
import { mailContent } from '#lib/core/mail/content.ts';
import { DELIVER_MAIL } from '#lib/core/mail/send-mail.ts';
import { transmit } from '#lib/core/mail/transmit.ts';
import { drawAttachment } from '#lib/debtors/draw-attachment.ts';

export const deliverMail = defineJob({
  ...DELIVER_MAIL,
  lane: 'mail',
  async run({ mailId }, stopping) {
    const mail = await db().mail.findFirst({ where: { id: mailId, sentAt: null } });
    if (!mail) return;
    await transmit({ ...mail, content: mailContent.parse(mail.content) }, { draw: drawAttachment, stopping });
    if (config().mode === 'demo') await db().mail.updateMany({ where: { id: mailId }, data: { sentAt: now() } });
    else await db().mail.deleteMany({ where: { id: mailId } });
  },
});
