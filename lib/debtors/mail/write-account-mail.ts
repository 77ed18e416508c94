import { dayOf } from '#lib/core/calendar.ts';
import { now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { formatDate, formatMoney } from '#lib/core/format.ts';
import { payLinkOf, unpaidBy } from '#lib/debtors/read-unpaid.ts';
import { chooseReminder, type Reminder } from '#lib/debtors/reminders/choose-reminder.ts';
import type { Steps } from '#lib/debtors/reminders/steps.ts';
import { totalToPay, writeReminder } from '#lib/debtors/reminders/write-reminder.ts';
import { balanceAt, type Period } from '#lib/debtors/statements/read-statement.ts';
import { payLinkFor } from '#lib/receivables/pay-link.ts';
import type { Parties } from './parties.ts';
import { howToPayAccount, signedBy, type WrittenEmail } from './sender.ts';

const MAX_INVOICES_ATTACHED = 5;
const ACCOUNT_LINK = { label: 'See what you owe', path: '/shop/owed' };

export interface AccountEmail {
  email: WrittenEmail;
  amountMinor: number;
  reminder?: Reminder;
}

/** Writes the reminder that a client would get now, or gives null if nothing is due. */
export async function reminderEmail(tx: Transaction, parties: Parties, steps: Steps): Promise<AccountEmail | null> {
  const { team, sender, client, contact } = parties;
  const today = dayOf(now(), team.timeZone);
  const reminder = chooseReminder(await unpaidBy(tx, client.id), steps, today);
  if (!reminder) return null;
  const link = await payLinkFor(
    tx,
    client,
    reminder.invoices.map(({ orderId }) => orderId),
  );
  const facts = { ...reminder, sender, client: client.name, contact: contact.name, today, payPath: link?.path ?? null };
  const email: WrittenEmail = {
    ...writeReminder(reminder.step, facts),
    secondAction: contact.canSignIn ? ACCOUNT_LINK : undefined,
    attachments: reminder.invoices
      .slice(0, MAX_INVOICES_ATTACHED)
      .map(({ number, documentId }) => ({ name: `${number}.pdf`, of: { kind: 'document', documentId } })),
  };
  return { email, amountMinor: totalToPay(reminder), reminder };
}

const balanceInWords = (minor: number): string => (minor < 0 ? `${formatMoney(-minor)} in credit` : formatMoney(minor));

export async function statementEmail(tx: Transaction, parties: Parties, { from, to }: Period): Promise<AccountEmail> {
  const { sender, client, contact } = parties;
  const closingMinor = await balanceAt(tx, client.id, to);
  const unpaid = await unpaidBy(tx, client.id);
  const link = await payLinkOf(tx, client, unpaid);
  const [first, last] = [from, to].map((day) => formatDate(day, 'UTC'));
  const subject = `Your statement from ${sender.name}, to ${last}`;
  const email: WrittenEmail = {
    subject,
    heading: subject,
    paragraphs: [`Hello ${contact.name},`, `The statement for ${client.name} from ${first} to ${last} is attached.`],
    rows: [
      { label: `Balance on ${last}`, value: balanceInWords(closingMinor) },
      ...(unpaid.balanceMinor === closingMinor
        ? []
        : [{ label: 'Balance today', value: balanceInWords(unpaid.balanceMinor) }]),
    ],
    closing:
      unpaid.balanceMinor > 0 ? howToPayAccount(sender, 'the invoice numbers').join('\n') : 'There is nothing to pay.',
    action: link ? { label: 'Pay by card', path: link.path } : undefined,
    secondAction: contact.canSignIn ? ACCOUNT_LINK : undefined,
    attachments: [{ name: `statement-${to}.pdf`, of: { kind: 'statement', clientId: client.id, from, to } }],
    ...signedBy(sender),
  };
  return { email, amountMinor: closingMinor };
}
