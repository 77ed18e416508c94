import { withReason } from '#lib/accounts/standing-words.ts';
import { auditPlatform } from '#lib/core/audit.ts';
import type { Actor } from '#lib/core/caller.ts';
import type { Transaction } from '#lib/core/db.ts';
import { optionalText } from '#lib/core/fields.ts';
import { sendMail, type Email } from '#lib/core/mail/send-mail.ts';

export const reason = optionalText(500).describe('Told to those whom it concerns, and kept in the audit log');

interface Decision extends Pick<Email, 'to' | 'subject' | 'action'> {
  /** The brewery or user that it is about. */
  subjectId: string;
  /** What the operator did, for the audit log. */
  summary: string;
  /** What it means for those who are told. */
  effect: string;
  reason: string | null | undefined;
}

/** Logs an operator's decision, and emails it to those whom it concerns. Their replies go to that operator. */
export async function announceDecision(tx: Transaction, operator: Actor, decision: Decision): Promise<void> {
  const { subjectId, summary, effect, reason: why, ...email } = decision;
  await auditPlatform(tx, { topic: 'standing', subjectId }, why ? `${summary}: “${why}”` : summary);
  await sendMail(tx, {
    ...email,
    heading: email.subject,
    paragraphs: [withReason(effect, why), 'To ask about this, reply to this email.'],
    replyTo: { name: operator.name, address: operator.email },
  });
}
