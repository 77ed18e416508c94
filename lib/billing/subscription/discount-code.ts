import type Stripe from 'stripe';
import { z } from 'zod';
import { teamManager } from '#lib/accounts/access.ts';
import { knownCustomerId } from '#lib/billing/customer.ts';
import { MONTHS_IN } from '#lib/billing/interval.ts';
import { interval } from '#lib/billing/plans/schemas.ts';
import { now } from '#lib/core/clock.ts';
import { fieldError } from '#lib/core/errors.ts';
import { id, line } from '#lib/core/fields.ts';
import { formatMoney, plural } from '#lib/core/format.ts';
import { CURRENCY } from '#lib/core/money.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { countUse, requireUsesLeft } from '#lib/core/rate-limit.ts';
import { RATES } from '#lib/core/rates.ts';
import { actingActor, clientAddress } from '#lib/core/request-context.ts';
import { askStripe, dateOf, expanded, idOf } from '#lib/stripe/calls.ts';
import { stripe } from '#lib/stripe/client.ts';
import type { BillingInterval } from '#prisma/client/enums.ts';

export const discountCode = line(64);

export interface Discount {
  promotionCodeId: string;
  code: string;
  coupon: Stripe.Coupon;
}

/** Stripe discounts every invoice dated within the coupon's months, so a single month covers a whole yearly invoice. */
function describe(coupon: Stripe.Coupon, interval: BillingInterval): string {
  const off = coupon.percent_off ? `${coupon.percent_off}%` : formatMoney(coupon.amount_off ?? 0);
  if (coupon.duration === 'forever') return `${off} off every ${interval}`;
  const periods = Math.ceil((coupon.duration_in_months ?? 1) / MONTHS_IN[interval]);
  return `${off} off the first ${periods === 1 ? interval : plural(periods, interval)}`;
}

export async function findDiscount(code: string, customerId: string | null): Promise<Discount> {
  const guesser = actingActor()?.id ?? clientAddress();
  await requireUsesLeft([[RATES.wrongDiscountCodes, guesser]]);
  const { data } = await askStripe(() =>
    stripe().promotionCodes.list({ code, active: true, expand: ['data.promotion.coupon'], limit: 100 }),
  );
  for (const found of data) {
    const coupon = expanded(found.promotion.coupon);
    const isForThem = !found.customer || idOf(found.customer) === customerId;
    const isInDate = !found.expires_at || dateOf(found.expires_at) > now();
    if (coupon?.valid && (coupon.currency ?? CURRENCY) === CURRENCY && isForThem && isInDate) {
      return { promotionCodeId: found.id, code: found.code, coupon };
    }
  }
  await countUse(RATES.wrongDiscountCodes, guesser);
  throw fieldError('discountCode', 'That code is not recognised, or has run out.');
}

export const checkDiscountCode = defineOperation({
  route: 'POST /billing/discount-codes/check',
  summary: 'Say what a discount code gives, without using it',
  access: teamManager,
  rateLimit: [RATES.billing],
  input: z.object({ teamId: id, discountCode, interval: interval.default('month') }),
  output: z.object({ discount: z.object({ code: z.string(), description: z.string() }) }),
  async run({ input, team }) {
    const { code, coupon } = await findDiscount(input.discountCode, await knownCustomerId(team.id));
    return { discount: { code, description: describe(coupon, input.interval) } };
  },
});
