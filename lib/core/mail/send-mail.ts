import { z } from 'zod';
import { now } from '#lib/core/clock.ts';
import { config } from '#lib/core/config.ts';
import { db, type Transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { defineJob, enqueue, PermanentJobError } from '#lib/core/jobs.ts';
import { log } from '#lib/core/log.ts';
import { mailContent, type MailContent } from './content.ts';
import { renderHtml, renderText } from './render.ts';
import { isPermanentRefusal, sendOverSmtp } from './smtp.ts';

/** An erased account's address is in this reserved domain, and is sent nothing. */
export const ERASED_DOMAIN = 'erased.invalid';

export interface Email extends MailContent {
  to: string[];
  subject: string;
}

export const deliverMail = defineJob({
  name: 'deliver-mail',
  payload: z.object({ mailId: z.string() }),
  lane: 'mail',
  async run({ mailId }, stopping) {
    const { smtpUrl, mailFrom, mode } = config();
    const mail = await db().mail.findFirst({ where: { id: mailId, sentAt: null } });
    if (!mail) return;
    if (!smtpUrl) throw new Error('Mail is off: set SMTP_URL.');
    const content = mailContent.parse(mail.content);
    const message = {
      from: mailFrom,
      to: { name: '', address: mail.to },
      replyTo: content.replyTo,
      subject: mail.subject,
      text: renderText(content),
      html: renderHtml(content),
      // A repeat after a crash has the same id, so mail clients show it once.
      messageId: `<${mail.id}@${new URL(config().appUrl).hostname}>`,
    };
    try {
      await sendOverSmtp(smtpUrl, message, stopping);
    } catch (error) {
      if (!isPermanentRefusal(error)) throw error;
      throw new PermanentJobError(`The mail server refused the email for good. ${error.message}`);
    }
    if (mode === 'demo') await db().mail.updateMany({ where: { id: mailId }, data: { sentAt: now() } });
    else await db().mail.deleteMany({ where: { id: mailId } });
  },
});

/** Mail is always on in the demo, which shows it on the outbox page. */
export function isMailOn(): boolean {
  return config().mode === 'demo' || config().smtpUrl !== null;
}

/** Refuses an operation whose whole purpose is to send an email, when mail is off. */
export function requireMail(): void {
  if (!isMailOn())
    throw new AppError('not_configured', 'This site cannot send email yet. Its operator must set SMTP_URL.');
}

/** The emails go out if, and only if, the transaction commits. */
export async function sendMail(tx: Transaction, ...emails: Email[]): Promise<void> {
  const { smtpUrl } = config();
  const data = emails.flatMap(({ to, subject, ...content }) =>
    [...new Set(to)]
      .filter((address) => !address.endsWith(`@${ERASED_DOMAIN}`))
      .map((address) => ({ to: address, subject, content, createdAt: now() })),
  );
  if (data.length === 0) return;
  if (!isMailOn()) return log.warn('An email was not sent, because mail is off: set SMTP_URL.');
  const mails = await tx.mail.createManyAndReturn({ data, select: { id: true } });
  if (!smtpUrl) return;
  for (const { id } of mails) await enqueue(tx, deliverMail, { mailId: id });
}
