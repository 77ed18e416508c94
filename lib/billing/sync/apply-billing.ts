import { managerEmails } from '#lib/accounts/manager-emails.ts';
import { FREE_PLAN } from '#lib/billing/entitlement.ts';
import { presentPlan } from '#lib/billing/plans/present.ts';
import type { PlanView } from '#lib/billing/plans/schemas.ts';
import { audit } from '#lib/core/audit.ts';
import type { Transaction } from '#lib/core/db.ts';
import { sendMail } from '#lib/core/mail/send-mail.ts';
import { planEndedEmail, planStartedEmail, renewalFailedEmail } from './emails.ts';
import { paidPlanFor } from './paid-plan.ts';
import type { BillingSnapshot } from './read-billing.ts';

/** Replaces our copy of what Stripe holds. */
export async function copySnapshot(
  tx: Transaction,
  teamId: string,
  { subscription, cards, invoices, packs }: BillingSnapshot,
): Promise<void> {
  const where = { teamId };
  await tx.subscription.deleteMany({ where });
  if (subscription) await tx.subscription.create({ data: { ...subscription, teamId } });
  await tx.savedCard.deleteMany({ where });
  await tx.savedCard.createMany({ data: cards.map((card) => ({ ...card, teamId })) });
  for (const invoice of invoices) {
    const planKey = invoice.planKey ?? subscription?.planKey ?? FREE_PLAN;
    await tx.billingInvoice.upsert({
      where: { id: invoice.id },
      create: { ...invoice, teamId, planKey },
      update: invoice,
    });
  }
  await tx.messagePack.createMany({
    data: packs.map((pack) => ({ ...pack, teamId, remaining: pack.messages })),
    skipDuplicates: true,
  });
}

/** Gives the team the plan that it has paid for, and emails any change. Call it before `copySnapshot` replaces the old state. */
export async function applyPaidPlan(tx: Transaction, teamId: string, { subscription }: BillingSnapshot): Promise<void> {
  const before = await tx.billingAccount.findUniqueOrThrow({
    where: { teamId },
    include: { subscription: true, team: { select: { name: true, timeZone: true } } },
  });
  const settings = await tx.platformSettings.findFirstOrThrow();
  const plans = await tx.plan.findMany();
  const planOf = (key: string): PlanView => {
    const plan = plans.find((one) => one.key === key);
    if (!plan) throw new Error(`There is no plan ${key}.`);
    return presentPlan(plan, settings);
  };
  const paidPlan = paidPlanFor(before, subscription, {
    graceDays: settings.graceDays,
    priceOf: (key) => planOf(key).priceMinor,
  });
  await tx.billingAccount.update({ where: { teamId }, data: paidPlan });
  const [from, to] = [planOf(before.planKey), planOf(paidPlan.planKey)];
  if (to.key !== from.key) await audit(tx, teamId, 'money', `The plan went from ${from.name} to ${to.name}`);

  const changeEmail =
    to.key === FREE_PLAN
      ? planEndedEmail(before.team, from, to, Boolean(before.subscription?.trialEndsAt))
      : planStartedEmail(before.team, to, subscription?.trialEndsAt ?? null);
  const emails = [
    ...(subscription && paidPlan.graceUntil && !before.graceUntil
      ? [renewalFailedEmail(before.team, planOf(subscription.planKey), subscription.dueMinor, paidPlan.graceUntil)]
      : []),
    ...(to.key === from.key ? [] : [changeEmail]),
  ];
  if (emails.length === 0) return;
  const managers = await managerEmails(tx, teamId);
  await sendMail(tx, ...emails.map((email) => ({ ...email, to: managers })));
}
