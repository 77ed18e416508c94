import { managerEmails } from '#lib/accounts/manager-emails.ts';
import { replyAddressOf } from '#lib/accounts/reply-address.ts';
import { audit } from '#lib/core/audit.ts';
import type { Transaction } from '#lib/core/db.ts';
import { formatMoney } from '#lib/core/format.ts';
import { sendMail, type Email } from '#lib/core/mail/send-mail.ts';
import { clientContact } from '#lib/orders/client/contact.ts';
import { contactOf, operatorAddress } from '#lib/orders/notifications/emails.ts';
import type { NoticeEmail, PaymentSubject } from '#lib/payments/payment-owner.ts';
import { statementSuffix } from '#lib/payments/statement-descriptor.ts';
import type { InvoicePaymentRecord } from './invoice-payment-record.ts';

type Draft = NoticeEmail & Pick<Email, 'rows'>;

function contentOf({ subject, paragraphs, rows }: Draft): Omit<Email, 'to'> {
  return { subject, heading: subject, rows, paragraphs: paragraphs.filter((one) => typeof one === 'string') };
}

/** The payer may be anyone who has the link, so the client's own address is always told too. */
async function sendEmails(
  tx: Transaction,
  { id, number, team, client, receiptEmail }: InvoicePaymentRecord,
  { toBuyer, toBrewery }: { toBuyer?: Draft; toBrewery?: Draft },
): Promise<void> {
  const { email } = await clientContact(tx, client.id);
  if (toBuyer) {
    const replyTo = await replyAddressOf(tx, team);
    await sendMail(tx, {
      to: [receiptEmail, email].filter((address) => address !== null),
      ...contentOf(toBuyer),
      ...contactOf(replyTo, [team.name, replyTo?.address, team.phone]),
    });
  }
  if (toBrewery) {
    const clientAddress = email ? { name: client.name, address: email } : undefined;
    await sendMail(tx, {
      to: await managerEmails(tx, team.id),
      ...contentOf(toBrewery),
      action: { label: `View card payment ${number}`, path: `/invoices/card-payments/${id}` },
      ...contactOf(toBrewery.repliesToOperator ? await operatorAddress(tx) : clientAddress, [
        `The client: ${client.name}`,
        email,
      ]),
    });
  }
}

/** `creditMinor` is the part that the invoices no longer needed. */
export function sendReceipt(tx: Transaction, record: InvoicePaymentRecord, creditMinor: number): Promise<void> {
  const { number, team, client, lines, payment } = record;
  const [paid, credit] = [formatMoney(payment.capturedMinor), formatMoney(creditMinor)];
  const rows = [
    ...lines.map((line) => ({ label: `Invoice ${line.invoiceNumber}`, value: formatMoney(line.amountMinor) })),
    { label: 'Paid by card', value: paid },
  ];
  const alreadyPaid = `${credit} of it had been settled another way meanwhile, and is now credit on`;
  return sendEmails(tx, record, {
    toBuyer: {
      subject: `Your receipt for ${paid} from ${team.name}`,
      paragraphs: [
        `Thank you. ${paid} has been charged to your card${payment.card ? ` (${payment.card})` : ''}, as card payment ${number}. Your card statement shows the name of this site, and then ${statementSuffix(team.name)}.`,
        creditMinor > 0 &&
          `${alreadyPaid} your account. It comes off your next invoice, or ${team.name} can refund it.`,
      ],
      rows,
    },
    toBrewery: {
      subject: `${client.name} has paid ${paid} by card`,
      paragraphs: [
        `It is on their account already, so there is nothing to record. Stripe pays it to you less the fee of ${formatMoney(record.feeMinor)}.`,
        creditMinor > 0 && `${alreadyPaid} their account. Their next invoice uses it, or you can refund it.`,
      ],
      rows,
    },
  });
}

export function subjectOf(record: InvoicePaymentRecord): PaymentSubject {
  const { id, payment, team, number, client } = record;
  return {
    payment,
    team,
    noun: 'card payment',
    number,
    businessName: client.name,
    platformPath: `/platform/card-payments/${id}`,
    describeRefund: () => ({ covers: null, isForEmpties: false }),
    disputeAdvice: { lost: `The payment has been taken off the account of ${client.name}, so they owe it again.` },
    async announce(tx, notice, actorName) {
      if (actorName)
        await audit(tx, team.id, 'money', `Card payment ${number}, from ${client.name}: ${notice.message}`);
      await sendEmails(tx, record, notice);
    },
  };
}
