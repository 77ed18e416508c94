import { z } from 'zod';
import { feeTerms } from '#lib/billing/platform-fees.ts';
import { line, money, optionalLine } from '#lib/core/fields.ts';
import { MIN_PAYMENT_MINOR } from '#lib/core/money.ts';
import { BillingInterval, PlanVat } from '#prisma/client/enums.ts';

const MAX_TRIAL_DAYS = 90;

export const interval = z.enum(BillingInterval);

export const planVat = z.enum(PlanVat);

export const planKey = z
  .string()
  .regex(/^[a-z][a-z0-9-]{0,39}$/, 'Use up to 40 lower-case letters, digits and hyphens, starting with a letter.');

export const plan = z
  .object({
    key: z.string(),
    name: z.string(),
    description: z.string().nullable(),
    priceMinor: z.int().describe('A month'),
    yearlyPriceMinor: z.int().nullable().describe('Null when it is sold only by the month'),
    trialDays: z.int().describe('0 when it has no trial'),
    percentBps: z.int(),
    fixedMinor: z.int(),
    seats: z.int(),
    assistantMessages: z.int().describe('A calendar month'),
    creditClients: z.int().describe('How many clients can have credit terms'),
    isRetired: z.boolean(),
  })
  .meta({ id: 'Plan' });

export type PlanView = z.output<typeof plan>;

export const breakEven = z.object({
  losesOn: z.enum(['no_order', 'every_order', 'smaller_orders', 'larger_orders']),
  orderMinor: z.int().nullable().describe('The order total at which the fee equals the expected card cost'),
  typicalOrderMarginMinor: z.int(),
  monthlyOrders: z
    .int()
    .nullable()
    .describe('If a typical order makes a loss, how many a month the subscription covers'),
});

export const planFields = feeTerms.extend({
  name: line(40),
  description: optionalLine(160),
  priceMinor: money(1_000_000, MIN_PAYMENT_MINOR),
  yearlyPriceMinor: money(12_000_000, MIN_PAYMENT_MINOR).nullable().optional(),
  trialDays: z.int().min(0).max(MAX_TRIAL_DAYS).optional(),
  seats: z.int().min(1).max(10_000),
  assistantMessages: z.int().min(0).max(1_000_000),
  creditClients: z.int().min(0).max(1_000_000).optional(),
});

export const billingSettings = z.object({
  cardCostPercentBps: feeTerms.shape.percentBps,
  cardCostFixedMinor: money(10_000),
  downgradePolicy: z.enum(['period_end', 'prorate_now']),
  graceDays: z.int().min(0).max(60),
  seatMinor: money(100_000, 1),
  extraMessageMinor: money(1000, 1),
  packMessages: z.int().min(1).max(100_000),
  packMinor: money(1_000_000, MIN_PAYMENT_MINOR),
});

export type BillingSettings = z.output<typeof billingSettings>;
