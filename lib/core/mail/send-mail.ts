import { z } from 'zod';
import { now } from '#lib/core/clock.ts';
import { config } from '#lib/core/config.ts';
import type { Transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { enqueue } from '#lib/core/jobs.ts';
import { log } from '#lib/core/log.ts';
import type { MailContent } from './content.ts';

/** An erased account's address is in this reserved domain, and is sent nothing. */
export const ERASED_DOMAIN = 'erased.invalid';

export interface Email extends MailContent {
  to: string[];
  subject: string;
}

/** Its body is in `lib/operating/`, which can draw every kind of attachment. */
export const DELIVER_MAIL = { name: 'deliver-mail', payload: z.object({ mailId: z.string() }) };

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
  for (const { id } of mails) await enqueue(tx, DELIVER_MAIL, { mailId: id });
}
