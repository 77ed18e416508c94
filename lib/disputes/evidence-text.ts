import type Stripe from 'stripe';
import type { Transaction } from '#lib/core/db.ts';
import { formatDate, formatDateTime, formatMoney } from '#lib/core/format.ts';
import { loadInvoicePayment } from '#lib/invoice-payments/invoice-payment-record.ts';
import { orderContact } from '#lib/orders/client/contact.ts';
import type { OrderRecord } from '#lib/orders/order-record.ts';
import { proofOfDelivery } from '#lib/orders/proof-of-delivery.ts';
import type { Address } from '#lib/orders/schemas.ts';
import type { PaymentOwner } from '#lib/payments/payment-owner.ts';
import type { DisputeEvidence } from '#prisma/client/client.ts';
import { disputedOrders } from './disputed-orders.ts';

/** Stripe takes this many characters in one field. */
const MAX_FIELD_LENGTH = 20_000;

/** What Brewski knows of a payment without asking its brewery. */
interface Facts {
  customer: string;
  customerName: string;
  customerEmail: string;
  goods: string;
  deliveryAddress: string;
  deliveryRecord: string;
  documents: string;
  dispatchedAt: Date | null;
}

const joined = (parts: (string | false | null | undefined)[], by: string): string =>
  [...new Set(parts)].filter(Boolean).join(by);

async function deliveryRecordOf(tx: Transaction, order: OrderRecord): Promise<string> {
  const { team, groupOrder, payment } = order;
  const proof = await proofOfDelivery(tx, order.id);
  const step = (at: Date | null, what: string): string | null => at && `${formatDateTime(at, team.timeZone)}: ${what}.`;
  const hub = groupOrder?.hubTeam?.name;
  const how = order.buyer ? "from the buyer's own account" : "on the buyer's trade account";
  const steps = [
    step(
      order.placedAt,
      `order ${order.number} placed with ${team.name} ${how}${order.purchaseOrder ? `, with their reference ${order.purchaseOrder}` : ''}`,
    ),
    payment && step(order.paidAt, `accepted, and ${formatMoney(payment.capturedMinor)} charged`),
    step(order.dispatchedAt, 'marked as dispatched'),
    step(order.receivedAt, `received by ${hub} for a shared delivery`),
    proof &&
      step(
        proof.at,
        `handed over${proof.receivedBy ? ` to ${proof.receivedBy}` : ''} at the delivery address${proof.hasPhoto ? ', where the driver took a photo' : ''}`,
      ),
    step(order.deliveredAt, `marked as delivered by ${hub ?? team.name}`),
    !order.dispatchedAt && 'The order has not been marked as dispatched.',
  ];
  return joined(steps, '\n');
}

async function paymentRecordOf(tx: Transaction, id: string): Promise<string> {
  const { paidAt, createdAt, team, payment, lines, receiptEmail } = await loadInvoicePayment(id, tx);
  const invoices = lines.map(({ invoiceNumber, amountMinor }) => `${invoiceNumber} (${formatMoney(amountMinor)})`);
  return (
    `${formatDateTime(paidAt ?? createdAt, team.timeZone)}: ${formatMoney(payment.capturedMinor)} paid from the secret link that the buyer was given` +
    `${receiptEmail ? `, with a receipt to ${receiptEmail}` : ''}, for ${invoices.join(', ')}.`
  );
}

function goodsOf({ lines }: OrderRecord): string {
  return lines
    .filter((line) => line.quantity > 0)
    .map((line) => `${line.quantity} × ${line.beerName}, ${line.format}`)
    .join('\n');
}

function addressOf({ businessName, deliveryAddress }: OrderRecord): string {
  const { line1, line2, city, postcode } = deliveryAddress as Address;
  return [businessName, line1, line2, city, postcode].filter(Boolean).join(', ');
}

export async function factsOf(tx: Transaction, { payment, businessName }: PaymentOwner): Promise<Facts> {
  const orders = await disputedOrders(tx, payment.id);
  const [first] = orders;
  if (!first) throw new Error(`Payment ${payment.id} is for no order.`);
  const contact = await orderContact(tx, first);
  const records: string[] = [];
  for (const order of orders) records.push(await deliveryRecordOf(tx, order));
  if (payment.invoicePaymentId) records.push(await paymentRecordOf(tx, payment.id));
  if (payment.refundedMinor > 0)
    records.push(`${formatMoney(payment.refundedMinor)} has already been refunded to the card.`);
  return {
    customer: joined([contact.name, businessName], ', '),
    customerName: contact.name,
    customerEmail: contact.email ?? '',
    goods: orders.map((order) => (orders.length > 1 ? `Order ${order.number}:\n` : '') + goodsOf(order)).join('\n'),
    deliveryAddress: joined(orders.map(addressOf), '; '),
    deliveryRecord: records.join('\n'),
    documents:
      orders.length > 1
        ? `The invoices and delivery notes of these ${orders.length} orders`
        : `The invoice${first.dispatchedAt ? ' and the delivery note' : ''}`,
    dispatchedAt: first.dispatchedAt,
  };
}

const fitted = (text: string): string => text.slice(0, MAX_FIELD_LENGTH).toWellFormed();

/** Puts the payment's facts and the brewery's words under Stripe's names. */
export async function evidenceTextOf(
  tx: Transaction,
  owner: PaymentOwner,
  written: DisputeEvidence | null,
): Promise<Stripe.DisputeUpdateParams.Evidence> {
  const { team } = owner;
  const facts = await factsOf(tx, owner);
  return {
    customer_name: facts.customerName,
    customer_email_address: facts.customerEmail || undefined,
    product_description: fitted(`Beer sold wholesale by ${team.name}:\n${facts.goods}`),
    shipping_address: facts.deliveryAddress,
    shipping_date: facts.dispatchedAt ? formatDate(facts.dispatchedAt, team.timeZone) : undefined,
    shipping_carrier: written?.carrier ?? undefined,
    shipping_tracking_number: written?.trackingNumber ?? undefined,
    uncategorized_text: fitted(joined([written?.explanation, facts.deliveryRecord], '\n\n')),
  };
}
