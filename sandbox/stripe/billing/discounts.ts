import { z } from 'zod';
import { listPage, pageParams } from '#sandbox/stripe/api/lists.ts';
import { arrayOf, boolean, currency, integer, text } from '#sandbox/stripe/api/params.ts';
import { defineRoute } from '#sandbox/stripe/api/route.ts';
import { existing, invalidRequest, missingParam } from '#sandbox/stripe/errors.ts';
import { newId } from '#sandbox/stripe/ids.ts';
import { shareOf } from '#sandbox/stripe/money.ts';
import type { World } from '#sandbox/stripe/world.ts';
import { fresh } from './fresh.ts';
import type { Discount } from './tables.ts';

export const discountsParam = arrayOf(z.strictObject({ promotion_code: text }))
  .refine((discounts) => discounts.length === 1, 'the stand-in takes one discount')
  .transform((discounts) => discounts[0]?.promotion_code)
  .optional();

/** What the code would give this customer. Nothing is stored. */
export function offeredDiscount(world: World, codeId: string | undefined, customer: string): Discount | undefined {
  if (!codeId) return undefined;
  const code = existing(world.promotionCodes, codeId, 'discounts');
  const isSpent =
    code.times_redeemed >= (code.max_redemptions ?? Infinity) || (code.expires_at ?? Infinity) <= world.clock.now();
  if (isSpent || (code.customer ?? customer) !== customer)
    throw invalidRequest('This promotion code cannot be redeemed.', { param: 'discounts' });
  const coupon = existing(world.coupons, code.promotion.coupon);
  return { id: newId('di'), coupon, monthsLeft: coupon.duration === 'once' ? 1 : coupon.duration_in_months };
}

export function redeem(world: World, codeId: string | undefined, customer: string): Discount | undefined {
  const discount = offeredDiscount(world, codeId, customer);
  if (!codeId || !discount) return undefined;
  const code = existing(world.promotionCodes, codeId);
  const times = code.times_redeemed + 1;
  world.promotionCodes.save({ ...code, times_redeemed: times, active: times !== code.max_redemptions });
  return world.discounts.save(discount);
}

export function amountOff({ coupon }: Discount, amount: number): number {
  return Math.max(
    0,
    coupon.percent_off ? shareOf(amount, coupon.percent_off, 100) : Math.min(amount, coupon.amount_off ?? 0),
  );
}

/** Uses up a period of each discount, and gives those with any left. A coupon with a month left discounts a whole year. */
export function spendMonths(world: World, discountIds: string[], months: number): string[] {
  return discountIds.filter((id) => {
    const discount = existing(world.discounts, id);
    if (discount.monthsLeft === null) return true;
    const monthsLeft = discount.monthsLeft - months;
    world.discounts.save({ ...discount, monthsLeft });
    return monthsLeft > 0;
  });
}

export const discountRoutes = [
  defineRoute({
    pattern: 'POST /v1/coupons',
    params: {
      amount_off: integer(1).optional(),
      currency: currency.optional(),
      duration: z.enum(['once', 'repeating', 'forever']).default('once'),
      duration_in_months: integer(1).optional(),
      name: text.max(40).optional(),
      percent_off: integer(1, 100).optional(),
    },
    returns: 'coupons',
    run(world, params) {
      if (!params.amount_off === !params.percent_off)
        throw invalidRequest('Pass exactly one of amount_off and percent_off.');
      if (params.amount_off && !params.currency) throw missingParam('currency');
      if ((params.duration === 'repeating') !== Boolean(params.duration_in_months))
        throw invalidRequest('duration_in_months goes with a repeating duration.', { param: 'duration_in_months' });
      const unset = { amount_off: null, currency: null, duration_in_months: null, name: null, percent_off: null };
      return world.coupons.save({ ...fresh(world, 'co', 'coupon'), ...unset, ...params, valid: true });
    },
  }),
  defineRoute({
    pattern: 'POST /v1/promotion_codes',
    params: {
      code: text.regex(/^[a-z\d-]+$/i).toUpperCase(),
      customer: text.optional(),
      expires_at: integer(0).optional(),
      max_redemptions: integer(1).optional(),
      promotion: z.strictObject({ type: z.literal('coupon'), coupon: text }),
    },
    returns: 'promotionCodes',
    run(world, params) {
      existing(world.coupons, params.promotion.coupon, 'promotion[coupon]');
      const unset = { customer: null, expires_at: null, max_redemptions: null };
      return world.promotionCodes.save({
        ...fresh(world, 'promo', 'promotion_code'),
        ...unset,
        ...params,
        active: true,
        times_redeemed: 0,
      });
    },
  }),
  defineRoute({
    pattern: 'GET /v1/promotion_codes',
    params: { ...pageParams, active: boolean.optional(), code: text.toUpperCase().optional() },
    returns: { data: 'promotionCodes' },
    run(world, { active, code, ...page }) {
      const list = listPage(world.promotionCodes, '/v1/promotion_codes', page, { code });
      return { ...list, data: list.data.filter((one) => one.active === (active ?? one.active)) };
    },
  }),
];
