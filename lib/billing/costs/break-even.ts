import { feeFor, type FeeTerms } from '#lib/billing/fee.ts';
import type { BillingSettings } from '#lib/billing/plans/schemas.ts';
import { formatMoney } from '#lib/core/format.ts';

export interface BreakEven {
  losesOn: 'no_order' | 'every_order' | 'smaller_orders' | 'larger_orders';
  /** The order total at which the fee equals the card's cost. It is null when they never cross. */
  orderMinor: number | null;
  typicalOrderMarginMinor: number;
  /** How many typical orders a month the subscription pays for. It is null when such an order makes no loss. */
  monthlyOrders: number | null;
}

export function cardCostOf(settings: Pick<BillingSettings, 'cardCostPercentBps' | 'cardCostFixedMinor'>): FeeTerms {
  return { percentBps: settings.cardCostPercentBps, fixedMinor: settings.cardCostFixedMinor };
}

function lossRange(fee: FeeTerms, cost: FeeTerms): Pick<BreakEven, 'losesOn' | 'orderMinor'> {
  const percentMargin = fee.percentBps - cost.percentBps;
  const fixedMargin = fee.fixedMinor - cost.fixedMinor;
  if (percentMargin >= 0 && fixedMargin >= 0) return { losesOn: 'no_order', orderMinor: null };
  if (percentMargin <= 0 && fixedMargin <= 0) return { losesOn: 'every_order', orderMinor: null };
  return {
    losesOn: percentMargin > 0 ? 'smaller_orders' : 'larger_orders',
    orderMinor: Math.round((-fixedMargin * 10_000) / percentMargin),
  };
}

export function breakEvenOf(
  plan: FeeTerms & { priceMinor: number },
  cost: FeeTerms,
  typicalOrderMinor: number,
): BreakEven {
  const marginMinor = feeFor(typicalOrderMinor, plan) - feeFor(typicalOrderMinor, cost);
  // The subscription is paid by card too.
  const subscriptionMinor = Math.max(0, plan.priceMinor - feeFor(plan.priceMinor, cost));
  return {
    ...lossRange(plan, cost),
    typicalOrderMarginMinor: marginMinor,
    monthlyOrders: marginMinor < 0 ? Math.floor(subscriptionMinor / -marginMinor) : null,
  };
}

/** Says on which orders a fee is less than what the card payment costs the platform. Returns null if there are none. */
export function cardCostWarning(fee: FeeTerms, cost: FeeTerms): string | null {
  const { losesOn, orderMinor } = lossRange(fee, cost);
  if (losesOn === 'no_order') return null;
  const side = losesOn === 'smaller_orders' ? 'under' : 'over';
  const orders = orderMinor === null ? 'any order' : `orders ${side} ${formatMoney(orderMinor)}`;
  return `This fee does not cover the platform's card costs on ${orders}.`;
}
