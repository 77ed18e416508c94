import type Stripe from 'stripe';
import { z } from 'zod';
import { sumOf } from '#lib/core/money.ts';

export const invoiceBreakdown = z.object({
  lines: z.array(z.object({ description: z.string(), amountMinor: z.int() })),
  discountMinor: z.int(),
  addedVatMinor: z.int().describe('VAT on top of the lines. It is 0 if they include it'),
  totalMinor: z.int().describe('Below zero, it is credited against later invoices'),
});

/** Lines of no amount are left out, such as the one for metered messages when none were used. */
export function breakdownOf(invoice: Stripe.Invoice): z.output<typeof invoiceBreakdown> {
  return {
    lines: invoice.lines.data
      .filter((line) => line.amount !== 0)
      .map((line) => ({ description: line.description ?? '', amountMinor: line.amount })),
    discountMinor: sumOf(invoice.total_discount_amounts ?? [], (discount) => discount.amount),
    addedVatMinor: sumOf(invoice.total_taxes ?? [], (tax) => (tax.tax_behavior === 'exclusive' ? tax.amount : 0)),
    totalMinor: invoice.total,
  };
}
