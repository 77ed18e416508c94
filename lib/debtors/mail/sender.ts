// The settings form's preview uses this too, so this file must import no server code.
import type { MailContent } from '#lib/core/mail/content.ts';
import type { BankDetails } from '#lib/receivables/schemas.ts';
import { bankLines } from '#lib/receivables/vocabulary.ts';

/** The brewery, as its reminders and statements present it. */
export interface Sender {
  name: string;
  colour: string;
  logoHash: string | null;
  phone: string | null;
  replyAddress: string | null;
  bank: BankDetails | null;
}

export type WrittenEmail = MailContent & { subject: string };

export function howToPayAccount({ name, bank }: Pick<Sender, 'name' | 'bank'>, reference: string): string[] {
  return [...(bank ? bankLines(bank) : [`Ask ${name} how to pay.`]), `Payment reference: ${reference}`];
}

export function signedBy(sender: Sender): Pick<MailContent, 'letterhead' | 'replyTo' | 'footer'> {
  const { name, colour, logoHash, phone, replyAddress } = sender;
  const contact = [name, replyAddress, phone].filter(Boolean).join(' · ');
  return {
    letterhead: { name, colour, logoHash },
    replyTo: replyAddress ? { name, address: replyAddress } : undefined,
    footer: replyAddress ? `Reply to this email to reach ${name}.\n${contact}` : contact,
  };
}
