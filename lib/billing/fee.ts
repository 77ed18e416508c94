import { formatMoney, formatPercent } from '#lib/core/format.ts';
import { MAX_PAYMENT_MINOR, MIN_PAYMENT_MINOR, percentOf } from '#lib/core/money.ts';

export interface FeeTerms {
  percentBps: number;
  fixedMinor: number;
}

export function feeFor(totalMinor: number, { percentBps, fixedMinor }: FeeTerms): number {
  return percentOf(totalMinor, percentBps) + fixedMinor;
}

/** The smallest payment that Stripe takes and that is above its own fee. Every larger one is above its fee too. */
export function smallestPaymentMinor({ percentBps, fixedMinor }: FeeTerms): number {
  const aboveFee = Math.floor((fixedMinor * 10_000 + 5000) / (10_000 - percentBps)) + 1;
  return Math.min(Math.max(MIN_PAYMENT_MINOR, aboveFee), MAX_PAYMENT_MINOR + 1);
}

export function feeInWords({ percentBps, fixedMinor }: FeeTerms): string {
  return fixedMinor > 0 ? `${formatPercent(percentBps)} + ${formatMoney(fixedMinor)}` : formatPercent(percentBps);
}
