/** Matches a currency, or a unit of one, that is not pounds. */
export const OTHER_CURRENCY = /[€$¥]|\b(?:eur|euros?|usd|dollars?|chf|pence)\b|\(p\)/i;

/** This is the `unfit` rule for a column of money. */
export function notInPounds(heading: string): string | undefined {
  return OTHER_CURRENCY.test(heading) ? 'is not in pounds. Give the amounts in pounds, and head it so.' : undefined;
}
