import { pricesFor } from '#lib/catalog/prices.ts';
import { whichAreOpenTo } from '#lib/catalog/shop/open-breweries.ts';
import { formatOf } from '#lib/catalog/vocabulary.ts';
import type { Transaction } from '#lib/core/db.ts';
import type { ErrorCode } from '#lib/core/errors.ts';
import { sumOf } from '#lib/core/money.ts';
import { lineTermsOf } from '#lib/orders/new-lines.ts';
import { priceLine, type Charge, type LineTerms } from '#lib/orders/pricing.ts';
import type { Prisma } from '#prisma/client/client.ts';

export const sellableParts = { container: true, beer: { include: { team: true } } } satisfies Prisma.VariantInclude;
export type Sellable = Prisma.VariantGetPayload<{ include: typeof sellableParts }>;

/** A problem says why something cannot be ordered now. */
export interface Problem {
  code: ErrorCode;
  message: string;
}

export interface QuotedLine extends LineTerms, Charge {
  itemId: string;
  variant: Sellable;
  available: number;
  problem: Problem | null;
}

export function isListed(variant: Sellable): boolean {
  return variant.beer.showPublic && !variant.archivedAt;
}

/** `open` has the ids of the breweries that sell to this buyer. */
export function lineProblem(variant: Sellable, quantity: number, available: number, open: Set<string>): Problem | null {
  const { team, name } = variant.beer;
  const what = `${name} (${formatOf(variant)})`;
  if (!isListed(variant)) return { code: 'not_for_sale', message: `${what} is no longer for sale.` };
  if (!open.has(team.id)) return { code: 'not_for_sale', message: `${team.name} cannot take orders at the moment.` };
  if (quantity <= available) return null;
  return {
    code: 'out_of_stock',
    message: available === 0 ? `${what} has sold out.` : `Only ${available} of ${what} left.`,
  };
}

/** Stock that is committed to this cart's own unpaid checkout still counts as available to it. */
export async function availabilityFor(tx: Transaction, cartId: string | null): Promise<(variant: Sellable) => number> {
  const reserved = cartId
    ? await tx.$queryRaw<{ variantId: string; committedQuantity: number }[]>`
        SELECT "variantId", "committedQuantity" FROM "OrderLine" WHERE "orderId" = ANY(ARRAY(
          SELECT id FROM "Order" o WHERE status = 'pending' AND (SELECT "cartId" FROM "Checkout" WHERE id = o."checkoutId") = ${cartId}::uuid
        ))`
    : [];
  return ({ id, stock, committed }) =>
    Math.max(0, stock - committed + sumOf(reserved, (line) => (line.variantId === id ? line.committedQuantity : 0)));
}

/** Prices a cart's lines at what its owner would pay now. */
export async function quoteLines(tx: Transaction, cartId: string): Promise<QuotedLine[]> {
  const { userId, items } = await tx.cart.findUniqueOrThrow({
    where: { id: cartId },
    select: { userId: true, items: { include: { variant: { include: sellableParts } }, orderBy: { id: 'asc' } } },
  });
  if (items.length === 0) return [];
  const availableOf = await availabilityFor(tx, cartId);
  const priceOf = await pricesFor(
    tx,
    userId,
    items.map((item) => item.variant),
  );
  const teams = items.map(({ variant }) => variant.beer.team);
  const open = await whichAreOpenTo(tx, userId ? { id: userId } : null, teams);
  return items.map(({ id, variant, quantity }) => {
    const { team } = variant.beer;
    const terms = lineTermsOf(team, variant, quantity, priceOf(team.id, variant));
    const available = availableOf(variant);
    return {
      itemId: id,
      variant,
      ...terms,
      ...priceLine(terms),
      available,
      problem: lineProblem(variant, quantity, available, open),
    };
  });
}
