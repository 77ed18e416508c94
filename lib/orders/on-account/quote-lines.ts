import { z } from 'zod';
import { pricesOf } from '#lib/catalog/prices.ts';
import { lockVariants } from '#lib/catalog/stock.ts';
import { availableOf, formatOf } from '#lib/catalog/vocabulary.ts';
import type { Transaction } from '#lib/core/db.ts';
import { AppError, fieldError } from '#lib/core/errors.ts';
import { id, money } from '#lib/core/fields.ts';
import { formatMoney } from '#lib/core/format.ts';
import { MAX_PAYMENT_MINOR } from '#lib/core/money.ts';
import { lineTermsOf, type NewLine } from '#lib/orders/new-lines.ts';
import { priceOrder, type DeliveryTerms, type Totals } from '#lib/orders/pricing.ts';
import { MAX_ORDER_LINES, MAX_QUANTITY } from '#lib/orders/schemas.ts';
import type { OrderLine, Team } from '#prisma/client/client.ts';

export const enteredLines = z
  .array(
    z
      .object({
        variantId: id,
        quantity: z.int().min(1).max(MAX_QUANTITY),
        unitPriceMinor: money()
          .optional()
          .describe('Before VAT, in place of the client’s price. The change is recorded.'),
      })
      .meta({ id: 'EnteredLineInput' }),
  )
  .min(1, 'An order needs at least one beer.')
  .max(MAX_ORDER_LINES);

export const overrideCredit = z
  .boolean()
  .optional()
  .describe('Go ahead even if the client is on stop, or this passes their limit. That is recorded in your name.');

export const expectedTotalMinor = money(Number.MAX_SAFE_INTEGER)
  .optional()
  .describe('The total that staff were shown. 409 if it would now be another.');

export interface QuotedLine extends NewLine {
  /** What the line would have cost, had staff not given a price. */
  usualPriceMinor: number;
}

export const nameOf = ({ variant }: NewLine): string => `${variant.beer.name} (${formatOf(variant)})`;

/**
 * Locks the variants of what staff entered, checks their stock, and prices them for the client. `current` is what an
 * order that is being amended has now: those lines keep their price, VAT and deposit, and their stock counts as free.
 */
export async function quoteLines(
  tx: Transaction,
  team: Team,
  clientId: string,
  entered: z.output<typeof enteredLines>,
  current: OrderLine[] = [],
): Promise<QuotedLine[]> {
  const where = { id: { in: entered.map((line) => line.variantId) }, beer: { teamId: team.id } };
  const own = await tx.variant.findMany({ where, select: { id: true } });
  await lockVariants(tx, [...own.map((variant) => variant.id), ...current.map((line) => line.variantId)]);
  const variants = await tx.variant.findMany({ where, include: { container: true, beer: true } });
  const priceOf = await pricesOf(tx, { id: clientId }, variants);
  return entered.map(({ variantId, quantity, unitPriceMinor }, index) => {
    const variant = variants.find((one) => one.id === variantId);
    if (!variant) throw fieldError(`lines.${index}.variantId`, 'That is not one of your beers.');
    const before = current.find((line) => line.variantId === variantId);
    const terms = before ?? lineTermsOf(team, variant, quantity, priceOf(team.id, variant));
    const line = {
      variant,
      quantity,
      unitPriceMinor: unitPriceMinor ?? terms.unitPriceMinor,
      usualPriceMinor: terms.unitPriceMinor,
      vatRateBps: terms.vatRateBps,
      unitDepositMinor: terms.unitDepositMinor,
      depositVatRateBps: terms.depositVatRateBps,
    };
    if (entered.findIndex((one) => one.variantId === variantId) !== index) {
      throw fieldError(`lines.${index}.variantId`, `${nameOf(line)} is listed twice.`);
    }
    const held = before?.committedQuantity ?? 0;
    if (variant.archivedAt && quantity > held) {
      throw fieldError(`lines.${index}.variantId`, `${nameOf(line)} is no longer for sale.`, 'not_for_sale');
    }
    const available = availableOf(variant) + held;
    if (quantity > available) {
      const message = available === 0 ? `${nameOf(line)} has sold out.` : `Only ${available} of ${nameOf(line)} left.`;
      throw fieldError(`lines.${index}.quantity`, message, 'out_of_stock');
    }
    return line;
  });
}

export function totalsWithinLimit(lines: NewLine[], delivery: DeliveryTerms): Totals {
  const totals = priceOrder(lines, delivery);
  if (totals.totalMinor <= MAX_PAYMENT_MINOR) return totals;
  throw fieldError('lines', `An order can be at most ${formatMoney(MAX_PAYMENT_MINOR)}.`);
}

export function requireExpectedTotal(totalMinor: number, expectedMinor: number = totalMinor): void {
  if (expectedMinor === totalMinor) return;
  const change = `from ${formatMoney(expectedMinor)} to ${formatMoney(totalMinor)}`;
  throw new AppError('total_changed', `The total has changed ${change}. Check it, and confirm again.`);
}
