// Forms use this too, so this file must import no server code.
import { formatMoney, plural } from '#lib/core/format.ts';
import type { Credit } from './schemas.ts';

const NEAR_LIMIT_PERCENT = 80;

export interface CreditCheck {
  /** Why the order needs a manager's override. Its message is for staff, and never for the buyer. */
  refusal: { code: 'on_stop' | 'over_credit_limit'; message: string } | null;
  /** It is set when the order passes, and leaves little of the limit. */
  warning: string | null;
}

function stopInWords(name: string, { stop, stopReason, daysOverdue }: Credit): string {
  if (stop === 'overdue') return `${name} is on stop, because an invoice is ${plural(daysOverdue, 'day')} overdue.`;
  return stopReason ? `${name} is on stop: “${stopReason}”` : `${name} is on stop.`;
}

/** This is the one credit check. It says whether a client may have `moreMinor` on top of all that `credit` counts. */
export function checkCredit(name: string, credit: Credit, moreMinor: number): CreditCheck {
  const { stop, creditLimitMinor, availableCreditMinor } = credit;
  if (stop) return { refusal: { code: 'on_stop', message: stopInWords(name, credit) }, warning: null };
  if (creditLimitMinor === null || availableCreditMinor === null) return { refusal: null, warning: null };
  const leftMinor = availableCreditMinor - moreMinor;
  const limit = `their credit limit of ${formatMoney(creditLimitMinor)}`;
  if (leftMinor < 0) {
    const message = `${moreMinor === 0 ? `${name} is` : `This would put ${name}`} ${formatMoney(-leftMinor)} over ${limit}.`;
    return { refusal: { code: 'over_credit_limit', message }, warning: null };
  }
  const isNear = leftMinor * 100 <= creditLimitMinor * (100 - NEAR_LIMIT_PERCENT);
  return { refusal: null, warning: isNear ? `${name} has ${formatMoney(leftMinor)} left of ${limit}.` : null };
}
