import type Stripe from 'stripe';
import type { Transaction } from '#lib/core/db.ts';
import { formatDate, formatDateTime, formatMoney } from '#lib/core/format.ts';
import type { CardOrder } from '#lib/orders/order-record.ts';
import { proofOfDelivery, type ProofOfDelivery } from '#lib/orders/proof-of-delivery.ts';
import type { Address } from '#lib/orders/schemas.ts';
import type { DisputeEvidence } from '#prisma/client/client.ts';

/** Stripe takes this many characters in one field. */
const MAX_FIELD_LENGTH = 20_000;

/** What Brewski knows of an order without asking its brewery. */
interface OrderFacts {
  customer: string;
  customerEmail: string;
  goods: string;
  deliveryAddress: string;
  deliveryRecord: string;
}

function deliveryRecordOf(order: CardOrder, proof: ProofOfDelivery | null): string {
  const { team, groupOrder, payment } = order;
  const step = (at: Date | null, what: string): string | null => at && `${formatDateTime(at, team.timeZone)}: ${what}.`;
  const hub = groupOrder?.hubTeam?.name;
  return [
    step(
      order.placedAt,
      `order ${order.number} placed with ${team.name} from the buyer's own account${order.purchaseOrder ? `, with their reference ${order.purchaseOrder}` : ''}`,
    ),
    step(order.paidAt, `accepted, and ${formatMoney(payment.capturedMinor)} charged`),
    step(order.dispatchedAt, 'marked as dispatched'),
    step(order.receivedAt, `received by ${hub} for a shared delivery`),
    proof &&
      step(
        proof.at,
        `handed over${proof.receivedBy ? ` to ${proof.receivedBy}` : ''} at the delivery address${proof.hasPhoto ? ', where the driver took a photo' : ''}`,
      ),
    step(order.deliveredAt, `marked as delivered by ${hub ?? team.name}`),
    !order.dispatchedAt && 'The order has not been marked as dispatched.',
    payment.refundedMinor > 0 && `${formatMoney(payment.refundedMinor)} has already been refunded to the card.`,
  ]
    .filter(Boolean)
    .join('\n');
}

export async function factsOf(tx: Transaction, order: CardOrder): Promise<OrderFacts> {
  const { line1, line2, city, postcode } = order.deliveryAddress as Address;
  return {
    customer: [order.buyer?.name, order.businessName].filter(Boolean).join(', '),
    customerEmail: order.buyer?.email ?? '',
    goods: order.lines
      .filter((line) => line.quantity > 0)
      .map((line) => `${line.quantity} × ${line.beerName}, ${line.format}`)
      .join('\n'),
    deliveryAddress: [order.businessName, line1, line2, city, postcode].filter(Boolean).join(', '),
    deliveryRecord: deliveryRecordOf(order, await proofOfDelivery(tx, order.id)),
  };
}

/** Puts the order's facts and the brewery's words under Stripe's names. */
export async function evidenceTextOf(
  tx: Transaction,
  order: CardOrder,
  written: DisputeEvidence | null,
): Promise<Stripe.DisputeUpdateParams.Evidence> {
  const facts = await factsOf(tx, order);
  return {
    customer_name: order.buyer?.name,
    customer_email_address: facts.customerEmail,
    product_description: `Beer sold wholesale by ${order.team.name}:\n${facts.goods}`
      .slice(0, MAX_FIELD_LENGTH)
      .toWellFormed(),
    shipping_address: facts.deliveryAddress,
    shipping_date: order.dispatchedAt ? formatDate(order.dispatchedAt, order.team.timeZone) : undefined,
    shipping_carrier: written?.carrier ?? undefined,
    shipping_tracking_number: written?.trackingNumber ?? undefined,
    uncategorized_text: [written?.explanation, facts.deliveryRecord].filter(Boolean).join('\n\n'),
  };
}
