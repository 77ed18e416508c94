import { z } from 'zod';
import { db } from '#lib/core/db.ts';
import { time } from '#lib/core/fields.ts';
import { share } from '#lib/core/money.ts';
import { allowanceOf } from './assistant-allowance.ts';
import { entitlementOf } from './entitlement.ts';
import { MONTHS_IN, renewalMinorOf } from './interval.ts';
import { presentPlan } from './plans/present.ts';
import { interval, plan, planVat } from './plans/schemas.ts';
import { seatsTaken } from './seats.ts';

const subscription = z.object({
  id: z.string(),
  status: z.string().describe("Stripe's, such as `incomplete`, `active` or `past_due`"),
  planKey: z.string(),
  planName: z.string(),
  extraSeats: z.int(),
  interval,
  renewalMinor: z.int().describe('The plan and its extra seats for one interval, before any discount'),
  monthlyMinor: z.int().describe('The same for one month: a twelfth of it on a yearly plan'),
  extraMessageMinor: z.int().nullable(),
  vat: planVat.describe('How VAT applies to these prices. It stays the same through a change of plan'),
  currentPeriodEnd: time,
  cancelAt: time.nullable(),
  trialEndsAt: time.nullable().describe('Set during a trial. The plan then ends unless `hasCard`'),
  hasCard: z.boolean().describe('A saved card will be charged for the next invoice'),
  graceUntil: time.nullable().describe('Set while a renewal is unpaid'),
  dueMinor: z.int().nullable(),
  pendingChange: z
    .object({
      planKey: z.string(),
      planName: z.string(),
      interval,
      extraSeats: z.int(),
      at: time.nullable().describe('Null: once it is paid'),
    })
    .nullable(),
});

export const billing = z
  .object({
    plan: plan.describe('The plan in force, which is `free` until a subscription is paid'),
    subscription: subscription.nullable(),
    canStartTrial: z.boolean().describe('The team has had no trial, and is not subscribed'),
    customerId: z.string().nullable(),
    billingEmail: z.string().nullable(),
    seats: z.object({
      total: z.int(),
      members: z.int(),
      invited: z.int().describe('Open invitations'),
      inUse: z.int().describe('Members and open invitations'),
    }),
    messages: z.object({
      included: z.int(),
      includedUsed: z.int().describe("On a free plan or a trial, this counts its owners' other such teams too"),
      packMessagesLeft: z.int(),
      extraUsed: z.int(),
      extraCap: z.int(),
      canUseExtras: z.boolean(),
    }),
  })
  .meta({ id: 'Billing' });

export type BillingView = z.output<typeof billing>;

/** Reads only the database, so the billing page works while Stripe is down. */
export async function viewBilling(teamId: string): Promise<z.input<typeof billing>> {
  const [entitlement, messages, account, taken, settings, plans] = await Promise.all([
    entitlementOf(db(), teamId),
    allowanceOf(db(), teamId),
    db().billingAccount.findUnique({ where: { teamId }, include: { subscription: true, cards: true } }),
    seatsTaken(db(), teamId),
    db().platformSettings.findFirstOrThrow(),
    db().plan.findMany({ select: { key: true, name: true } }),
  ]);
  const named = (planKey: string): { planKey: string; planName: string } => ({
    planKey,
    planName: plans.find(({ key }) => key === planKey)?.name ?? planKey,
  });
  const row = account?.subscription;
  return {
    plan: presentPlan(entitlement.plan, settings),
    subscription: row
      ? {
          ...row,
          ...named(row.planKey),
          monthlyMinor: share(renewalMinorOf(row), 1, MONTHS_IN[row.interval]),
          renewalMinor: renewalMinorOf(row),
          hasCard: account.cards.some((card) => card.isDefault),
          graceUntil: account.graceUntil,
          pendingChange: row.pendingPlanKey
            ? {
                ...named(row.pendingPlanKey),
                interval: row.pendingInterval ?? row.interval,
                extraSeats: row.pendingExtraSeats ?? 0,
                at: row.pendingAt,
              }
            : null,
        }
      : null,
    canStartTrial: !account?.hasHadTrial && (!row || row.status === 'incomplete'),
    customerId: account?.stripeCustomerId ?? null,
    billingEmail: account?.billingEmail ?? null,
    seats: { total: entitlement.seats, ...taken },
    messages,
  };
}
