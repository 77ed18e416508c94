export const CURRENCY = 'gbp';

/** Stripe sets these limits on one payment. */
export const MIN_PAYMENT_MINOR = 30;
export const MAX_PAYMENT_MINOR = 99_999_999;

/** Returns `amount × part ÷ whole`, rounded half up and exact at any size. All money is rounded by this rule. */
export function share(amountMinor: number, part: number, whole: number): number {
  if (whole === 0) return 0;
  return Number((2n * BigInt(amountMinor) * BigInt(part) + BigInt(whole)) / (2n * BigInt(whole)));
}

export function percentOf(amountMinor: number, basisPoints: number): number {
  return share(amountMinor, basisPoints, 10_000);
}

export function sumOf<T>(items: readonly T[], amount: (item: T) => number): number {
  return items.reduce((total, item) => total + amount(item), 0);
}

/** Splits an amount in proportion to the weights. Pennies left by rounding down go to the largest remainders. */
export function allocate(amountMinor: number, weights: readonly number[]): number[] {
  const shares = weights.some(Boolean) ? weights : weights.map(() => 1);
  const whole = BigInt(sumOf(shares, (weight) => weight));
  const parts = shares.map((weight) => {
    const exact = BigInt(amountMinor) * BigInt(weight);
    return { minor: Number(exact / whole), remainder: Number(exact % whole) };
  });
  const leftOver = amountMinor - sumOf(parts, (part) => part.minor);
  for (const part of parts.toSorted((a, b) => b.remainder - a.remainder).slice(0, leftOver)) part.minor++;
  return parts.map((part) => part.minor);
}
