import { z } from 'zod';
import { teamManager, teamMember } from '#lib/accounts/access.ts';
import { now } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { id, time } from '#lib/core/fields.ts';
import { log } from '#lib/core/log.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { askStripe } from '#lib/stripe/calls.ts';
import { switchToPortalCard } from './subscription/plan-card.ts';
import { syncBilling } from './sync/sync-billing.ts';
import { billing, viewBilling } from './view-billing.ts';

const input = z.object({ teamId: id });

export const getBilling = defineOperation({
  route: 'GET /billing',
  summary: "Get a team's plan, subscription, seats and assistant messages",
  access: teamMember,
  input,
  output: billing,
  run: ({ team }) => viewBilling(team.id),
});

export const refreshBilling = defineOperation({
  route: 'POST /billing/sync',
  summary: "Read a team's billing from Stripe, as after a payment",
  access: teamManager,
  rateLimit: [RATES.billing],
  input,
  output: billing,
  async run({ team }) {
    await askStripe(() => syncBilling(team.id));
    await switchToPortalCard(team.id).catch((err: unknown) => log.warn({ err }, 'a new card is left to its job'));
    return viewBilling(team.id);
  },
});

export const getOverdueRenewal = defineOperation({
  route: 'GET /billing/overdue',
  summary: "Say whether a team's renewal is unpaid",
  access: teamMember,
  input,
  output: z.object({ overdue: z.object({ graceUntil: time, isGraceOver: z.boolean() }).nullable() }),
  async run({ team }) {
    const graceUntil = (
      await db().billingAccount.findUnique({ where: { teamId: team.id }, select: { graceUntil: true } })
    )?.graceUntil;
    return { overdue: graceUntil ? { graceUntil, isGraceOver: graceUntil <= now() } : null };
  },
});
