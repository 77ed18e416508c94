import { z } from 'zod';
import { managerEmails } from '#lib/accounts/manager-emails.ts';
import { clearOperatorAlert } from '#lib/accounts/operator-alerts.ts';
import { replyAddressOf } from '#lib/accounts/reply-address.ts';
import { requireApproved } from '#lib/accounts/standing.ts';
import { now } from '#lib/core/clock.ts';
import { transaction, type Transaction } from '#lib/core/db.ts';
import { AppError, fieldError } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { sendMail } from '#lib/core/mail/send-mail.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { teamIdsOf } from '#lib/groups/access.ts';
import { lockGroupForShare, memberEmails } from '#lib/groups/memberships.ts';
import { groupOrderClaimant, groupOrderHub } from './access.ts';
import { isNotCancelled } from './filters.ts';
import { hasHubEmail, needsHubEmail, strandedAlertKey } from './emails.ts';
import { lockGroupOrder, requireHub, requireOpen, type LockedGroupOrder } from './lock.ts';
import { isOwedGrace, postpone } from './postpone.ts';
import { groupOrderReply, viewGroupOrder } from './present.ts';

/** Parts that the previous hub had received count as not yet received by the new one. */
async function setHub(tx: Transaction, groupOrderId: string, hubTeamId: string | null): Promise<void> {
  await tx.groupOrder.update({
    where: { id: groupOrderId },
    data: { hubTeamId, groupClaimStatus: hubTeamId ? 'collating' : 'unclaimed', releasedAt: hubTeamId ? null : now() },
  });
  await tx.$executeRaw`
    UPDATE "Order" SET "receivedAt" = NULL WHERE id IN (
      SELECT id FROM "Order" WHERE "groupOrderId" = ${groupOrderId}::uuid AND "receivedAt" IS NOT NULL ORDER BY id FOR NO KEY UPDATE
    )`;
}

async function makeHub(tx: Transaction, locked: LockedGroupOrder, teamId: string): Promise<void> {
  await lockGroupForShare(tx, locked.groupId);
  const team = await tx.team.findFirst({
    where: { id: teamId, groupMemberships: { some: { groupId: locked.groupId, status: 'active' } } },
  });
  if (!team) throw fieldError('teamId', 'The hub must be an active member of the group.');
  await requireApproved(tx, teamId, 'be the hub');
  if (!team.takesPayments)
    throw fieldError(
      'teamId',
      `${team.name} cannot take payments yet, so it could not be paid as the hub.`,
      'wrong_state',
    );
  await setHub(tx, locked.id, teamId);
  // A stranded order's day has gone, so its new hub needs another.
  const dated = locked.strandedAt ? await postpone(tx, locked) : locked;
  if (locked.strandedAt) await clearOperatorAlert(tx, strandedAlertKey(locked));
  const to: string[] = [];
  const remaining = locked.orders.filter(isNotCancelled);
  for (const involved of new Set([teamId, ...remaining.map((order) => order.teamId)]))
    to.push(...(await managerEmails(tx, involved)));
  await sendMail(tx, { to, replyTo: await replyAddressOf(tx, team), ...hasHubEmail(dated, team.name) });
}

/** Leaves a group order without a hub. If its delivery day has started, it moves to a new one at once. */
export async function releaseHub(tx: Transaction, locked: LockedGroupOrder): Promise<void> {
  await setHub(tx, locked.id, null);
  const needsNewDay = locked.deliveryDayAt <= now() && isOwedGrace({ ...locked, releasedAt: now() });
  const dated = needsNewDay ? await postpone(tx, locked) : locked;
  await sendMail(tx, { to: await memberEmails(tx, locked.groupId), ...needsHubEmail(dated) });
}

export const claimGroupOrder = defineOperation({
  route: 'POST /group-orders/:groupOrderId/claim',
  summary: 'Become the hub of a group order',
  access: groupOrderClaimant,
  input: z.object({ groupOrderId: id, teamId: id }),
  output: groupOrderReply,
  async run({ input: { groupOrderId, teamId }, actor }) {
    await transaction(async (tx) => {
      const locked = await lockGroupOrder(tx, groupOrderId);
      requireOpen(locked);
      if (locked.hubTeamId === teamId) return;
      if (locked.hubTeam) throw new AppError('conflict', `${locked.hubTeam.name} has already claimed this order.`);
      await makeHub(tx, locked, teamId);
    });
    return viewGroupOrder(groupOrderId, teamIdsOf(actor));
  },
});

export const transferGroupOrder = defineOperation({
  route: 'POST /group-orders/:groupOrderId/transfer',
  summary: 'Hand a group order to another member',
  access: groupOrderHub,
  input: z.object({ groupOrderId: id, teamId: id.describe('The new hub') }),
  output: groupOrderReply,
  async run({ input: { groupOrderId, teamId }, actor }) {
    await transaction(async (tx) => {
      const locked = await lockGroupOrder(tx, groupOrderId);
      if (requireHub(locked, actor).id === teamId)
        throw fieldError('teamId', 'That brewery is already the hub. Name the one to hand it to.');
      await makeHub(tx, locked, teamId);
    });
    return viewGroupOrder(groupOrderId, teamIdsOf(actor));
  },
});

export const releaseGroupOrder = defineOperation({
  route: 'POST /group-orders/:groupOrderId/release',
  summary: 'Stop being the hub, so that another member can claim the order',
  description: 'The others get at least a day to claim it. If its delivery day comes first, it moves to a new one.',
  access: groupOrderHub,
  input: z.object({ groupOrderId: id }),
  output: groupOrderReply,
  async run({ input: { groupOrderId }, actor }) {
    await transaction(async (tx) => {
      const locked = await lockGroupOrder(tx, groupOrderId);
      requireHub(locked, actor);
      await releaseHub(tx, locked);
    });
    return viewGroupOrder(groupOrderId, teamIdsOf(actor));
  },
});
