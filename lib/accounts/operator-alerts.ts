import { now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { log, withoutSecrets } from '#lib/core/log.ts';
import { sendMail } from '#lib/core/mail/send-mail.ts';
import { operatorEmails } from './manager-emails.ts';

interface Alert {
  /** Names the fault, such as `openai` or `refund-unfunded:<id>`. While it is open, a repeat sends no more email. */
  key: string;
  /** What is wrong, in one line. It is also the email's subject. */
  title: string;
  /** What to do about it. */
  advice: string;
}

/**
 * Tells the operators of a fault that lasts until one of them acts. They get one email, and /platform lists the alert
 * until it is cleared or dismissed. It rolls back with `tx`, so raise it in a transaction of its own before throwing.
 */
export async function alertOperator(tx: Transaction, alert: Alert): Promise<void> {
  const { key } = alert;
  const words = { title: withoutSecrets(alert.title), advice: withoutSecrets(alert.advice) };
  // The unique key lets only one of several racing transactions insert, and only that one sends the email.
  const { count } = await tx.operatorAlert.createMany({
    data: { key, ...words, raisedAt: now() },
    skipDuplicates: true,
  });
  if (count === 0) {
    await tx.operatorAlert.updateMany({ where: { key, NOT: words }, data: words });
    return;
  }
  log.error({ alert: key, ...words }, 'operator alerted');
  await sendMail(tx, {
    to: await operatorEmails(tx),
    subject: words.title,
    heading: words.title,
    paragraphs: [words.advice],
    action: { label: 'Open the platform page', path: '/platform' },
  });
}

/** Call this when the thing works again. It does nothing if no such alert is open. */
export async function clearOperatorAlert(tx: Transaction, key: string): Promise<void> {
  await tx.operatorAlert.deleteMany({ where: { key } });
}
