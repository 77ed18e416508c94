import type Stripe from 'stripe';
import { sumOf } from '#lib/core/money.ts';
import { dateOf, idOf } from '#lib/stripe/calls.ts';
import type { BillingInvoice, BillingPrice } from '#prisma/client/client.ts';

export interface InvoiceState extends Omit<
  BillingInvoice,
  'teamId' | 'planKey' | 'stripeFeeMinor' | 'stripeFeeReads' | 'searchText'
> {
  /** It is undefined when the invoice is for extras alone. */
  planKey: string | undefined;
}

/** After a change of plan, an invoice has a credit for the old plan as well as a charge for the new one. */
function planBilledBy({ lines }: Stripe.Invoice, prices: BillingPrice[]): string | undefined {
  const charged = lines.data.filter(({ amount }) => amount > 0).map((line) => idOf(line.pricing?.price_details?.price));
  return prices.find(({ id, planKey }) => planKey && charged.includes(id))?.planKey ?? undefined;
}

/** Returns the fields of an invoice that we keep, or null for a draft. */
export function invoiceStateOf(invoice: Stripe.Invoice, prices: BillingPrice[]): InvoiceState | null {
  const { id, number, status } = invoice;
  if (!status || status === 'draft') return null;
  return {
    id,
    number,
    status,
    reason: invoice.billing_reason,
    totalMinor: invoice.total,
    paidMinor: invoice.amount_paid,
    vatMinor: sumOf(invoice.total_taxes ?? [], ({ amount }) => amount),
    planKey: planBilledBy(invoice, prices),
    url: invoice.hosted_invoice_url ?? null,
    createdAt: dateOf(invoice.created),
  };
}
