import { letterheadOf } from '#lib/accounts/letterhead.ts';
import { managerEmails } from '#lib/accounts/manager-emails.ts';
import { replyAddressOf } from '#lib/accounts/reply-address.ts';
import type { Transaction } from '#lib/core/db.ts';
import { formatDay, formatMoney } from '#lib/core/format.ts';
import type { Email } from '#lib/core/mail/send-mail.ts';
import { orderContact } from '#lib/orders/client/contact.ts';
import { documentContent } from '#lib/orders/documents/content.ts';
import { howToPay } from '#lib/orders/documents/how-to-pay.ts';
import type { OrderRecord } from '#lib/orders/order-record.ts';
import type { NoticeEmail } from '#lib/payments/payment-owner.ts';
import { payLinkFor } from '#lib/receivables/pay-link.ts';

export interface EmailDraft extends NoticeEmail {
  listsLines?: boolean;
  /** An order on account then has its invoice set out and attached, for a client who may have no login to fetch it with. */
  statesInvoice?: boolean;
  secondAction?: Email['secondAction'];
  attachments?: Email['attachments'];
  /** This takes the place of the order's button, and needs no login. */
  payLink?: Email['action'];
}

function rowsOf(order: OrderRecord): Email['rows'] {
  const row = (label: string, minor: number): { label: string; value: string } => ({
    label,
    value: formatMoney(minor),
  });
  return [
    ...order.lines
      .filter((line) => line.quantity > 0)
      .map((line) => row(`${line.quantity} × ${line.beerName}, ${line.format}`, line.netMinor)),
    ...(order.depositMinor > 0 ? [row('Deposits', order.depositMinor)] : []),
    row(order.groupOrder ? 'Share of the delivery' : 'Delivery', order.deliveryMinor),
    row('VAT', order.vatMinor),
    row('Total', order.totalMinor),
  ];
}

function contentOf(order: OrderRecord, draft: EmailDraft, path: string): Omit<Email, 'to'> {
  return {
    subject: draft.subject,
    heading: draft.subject,
    paragraphs: draft.paragraphs.filter((paragraph) => typeof paragraph === 'string'),
    rows: draft.listsLines ? rowsOf(order) : undefined,
    action: { label: `View order ${order.number}`, path },
    secondAction: draft.secondAction,
    attachments: draft.attachments,
  };
}

export function contactOf(
  replyTo: Email['replyTo'],
  details: (string | null | undefined)[],
): Pick<Email, 'replyTo' | 'footer'> {
  const contact = details.filter(Boolean).join(' · ');
  return { replyTo, footer: replyTo ? `Reply to this email to reach ${replyTo.name}.\n${contact}` : contact };
}

async function withInvoice(tx: Transaction, order: OrderRecord, draft: EmailDraft): Promise<EmailDraft> {
  if (!draft.statesInvoice || order.paymentMethod !== 'account') return draft;
  const entry = await tx.accountEntry.findFirst({
    where: { orderId: order.id, kind: 'invoice' },
    include: { document: true },
  });
  if (!entry?.document || !entry.dueDate) return draft;
  const { number, totalMinor, content } = entry.document;
  const left = entry.openMinor < totalMinor ? `, of which ${formatMoney(entry.openMinor)} is left to pay` : '';
  const invoice = `Invoice ${number} is for ${formatMoney(totalMinor)}`;
  const toPay =
    entry.openMinor > 0
      ? [
          `${invoice}${left}. It is due on ${formatDay(entry.dueDate)}.`,
          howToPay(number, documentContent.parse(content)).join('\n'),
        ]
      : [`${invoice}, and nothing is left to pay.`];
  const link = await payLinkFor(tx, { id: entry.clientId, teamId: entry.teamId }, [order.id]);
  return {
    ...draft,
    payLink: link ? { label: 'Pay by card', path: link.path } : undefined,
    paragraphs: [...draft.paragraphs, ...toPay],
    listsLines: true,
    attachments: [{ name: `${number}.pdf`, of: { kind: 'document', documentId: entry.document.id } }],
    secondAction: { label: 'Download the invoice', path: `/shop/orders/${order.id}/invoice` },
  };
}

export async function emailToBuyer(tx: Transaction, order: OrderRecord, given: EmailDraft): Promise<Email> {
  const { team } = order;
  const draft = await withInvoice(tx, order, given);
  // An owner's own address is given only to a buyer who has placed an order, and not to one who merely tried a card.
  const replyTo = order.placedAt || team.contactEmail ? await replyAddressOf(tx, team) : undefined;
  const { email, canSignIn } = await orderContact(tx, order);
  return {
    to: email ? [email] : [],
    letterhead: letterheadOf(team),
    ...contentOf(order, draft, `/shop/orders/${order.id}`),
    ...(!canSignIn && { action: undefined, secondAction: undefined }),
    ...(draft.payLink && { action: draft.payLink }),
    ...contactOf(replyTo, [team.name, replyTo?.address, team.phone]),
  };
}

export async function operatorAddress(tx: Transaction): Promise<Email['replyTo']> {
  const platform = await tx.team.findFirst({ where: { role: 'su' }, orderBy: { id: 'asc' } });
  return platform ? replyAddressOf(tx, { ...platform, name: 'the platform’s operator' }) : undefined;
}

export async function emailToBrewery(tx: Transaction, order: OrderRecord, draft: EmailDraft): Promise<Email> {
  const { businessName, contactPhone } = order;
  const buyer = await orderContact(tx, order);
  const buyerAddress = buyer.email ? { name: businessName, address: buyer.email } : undefined;
  const replyTo = draft.repliesToOperator ? await operatorAddress(tx) : buyerAddress;
  return {
    to: await managerEmails(tx, order.teamId),
    ...contentOf(order, draft, `/orders/${order.id}`),
    ...contactOf(replyTo, [
      `The client: ${[...new Set([buyer.name, businessName])].join(', ')}`,
      buyer.email,
      contactPhone,
    ]),
  };
}
