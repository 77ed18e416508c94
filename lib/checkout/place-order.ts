import { z } from 'zod';
import { commitStock } from '#lib/catalog/stock.ts';
import type { Actor } from '#lib/core/caller.ts';
import type { Transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { line, optionalLine, optionalText } from '#lib/core/fields.ts';
import { linesData } from '#lib/orders/new-lines.ts';
import { addressFields } from '#lib/orders/schemas.ts';
import type { Checkout, GroupOrder } from '#prisma/client/client.ts';
import type { QuotedPart } from './quote.ts';

export const deliveryDetails = z.object({
  businessName: line(160),
  deliveryAddress: addressFields,
  contactPhone: optionalLine(40),
  purchaseOrder: optionalLine(60).describe("The buyer's own reference, printed on the invoice"),
  notes: optionalText(1000).describe('Delivery instructions'),
});

export type PartDetails = z.output<typeof deliveryDetails> & { deliveryDate: string | null };

/** Creates one brewery's unpaid order, and commits stock to it. The caller must have locked the variants. */
export async function placeOrder(
  tx: Transaction,
  checkout: Checkout & { groupOrder: GroupOrder | null },
  buyer: Actor,
  details: PartDetails,
  {
    team,
    lines,
    offer,
    feeTerms,
    account,
    canGoOnAccount,
    problem,
    cardProblem,
    hubShareMinor,
    ...amounts
  }: QuotedPart,
): Promise<void> {
  const short = await commitStock(
    tx,
    lines.map(({ variant, quantity }) => ({ variantId: variant.id, quantity })),
  );
  if (short.length > 0) throw new AppError('out_of_stock', 'Something in your basket has just sold out.');
  const { id } = await tx.order.create({
    select: { id: true },
    data: {
      ...details,
      ...amounts,
      checkoutId: checkout.id,
      groupOrderId: checkout.groupOrder?.id,
      deliveryMethod: offer?.method,
      deliveryZoneName: offer?.zoneName,
      teamId: team.id,
      buyerId: buyer.id,
      createdAt: checkout.createdAt,
      feePercentBps: feeTerms.percentBps,
      feeFixedMinor: feeTerms.fixedMinor,
      ...linesData(lines),
    },
  });
  await tx.payment.createMany({
    data: {
      id,
      orderId: id,
      teamId: team.id,
      amountMinor: amounts.totalMinor,
      hubShareMinor,
      planKey: feeTerms.planKey,
      destination: team.stripeAccountId ?? '',
    },
  });
}
