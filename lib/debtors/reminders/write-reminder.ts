// The settings form's preview uses this too, so this file must import no server code.
import { formatDate, formatMoney, plural } from '#lib/core/format.ts';
import { sumOf } from '#lib/core/money.ts';
import { howToPayAccount, signedBy, type Sender, type WrittenEmail } from '#lib/debtors/mail/sender.ts';
import type { UnpaidInvoice } from '#lib/debtors/schemas.ts';
import { daysOverdue, paymentReferenceOf } from '#lib/receivables/terms.ts';
import { PLACEHOLDER, type Step } from './steps.ts';

const MAX_ROWS = 50;

type Listed = Pick<UnpaidInvoice, 'number' | 'dueDate' | 'openMinor'>;

interface ReminderFacts {
  sender: Sender;
  client: string;
  contact: string;
  today: string;
  invoices: Listed[];
  repayments: Listed[];
  creditMinor: number;
  payPath: string | null;
}

const owedOn = (invoices: Listed[]): number => sumOf(invoices, ({ openMinor }) => openMinor);

export const totalToPay = ({
  invoices,
  repayments,
  creditMinor,
}: Pick<ReminderFacts, 'invoices' | 'repayments' | 'creditMinor'>): number =>
  owedOn(invoices) + owedOn(repayments) - creditMinor;

function labelOf({ number, dueDate }: Listed, today: string): string {
  const days = daysOverdue(dueDate, today);
  return `${number}, due ${formatDate(dueDate, 'UTC')}${days > 0 ? ` (${plural(days, 'day')} ago)` : ''}`;
}

export function writeReminder(
  { subject, message }: Pick<Step, 'subject' | 'message'>,
  facts: ReminderFacts,
): WrittenEmail {
  const { sender, client, contact, today, invoices, repayments, creditMinor, payPath } = facts;
  const total = formatMoney(totalToPay(facts));
  const values = new Map(Object.entries({ contact, client, brewery: sender.name, total }));
  // One pass, so that a name with braces in it stays as it is.
  const fill = (text: string): string => text.replace(PLACEHOLDER, (whole, name: string) => values.get(name) ?? whole);
  const rest = invoices.slice(MAX_ROWS);
  const [only, another] = invoices;
  const reference = !only ? client : another ? 'the invoice numbers' : paymentReferenceOf(only.number);
  const byCard =
    payPath && repayments.length > 0 ? ['A card pays only the invoices. Please pay the rest in another way.'] : [];
  return {
    subject: fill(subject),
    heading: fill(subject),
    paragraphs: fill(message).split(/\n\s*\n/),
    rows: [
      ...invoices.slice(0, MAX_ROWS).map((one) => ({ label: labelOf(one, today), value: formatMoney(one.openMinor) })),
      ...(rest.length > 0 ? [{ label: plural(rest.length, 'more invoice'), value: formatMoney(owedOn(rest)) }] : []),
      ...repayments.map((one) => ({ label: `${one.number}, returned to the card`, value: formatMoney(one.openMinor) })),
      ...(creditMinor > 0 ? [{ label: 'Credit on your account', value: formatMoney(-creditMinor) }] : []),
      { label: 'To pay', value: total },
    ],
    closing: [...byCard, ...howToPayAccount(sender, reference)].join('\n'),
    action: payPath ? { label: 'Pay by card', path: payPath } : undefined,
    ...signedBy(sender),
  };
}
