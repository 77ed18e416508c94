import { z } from 'zod';
import { teamMemberOrSelf } from '#lib/accounts/access.ts';
import { db } from '#lib/core/db.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { teamIdsOf } from './access.ts';
import { activeOrInvited } from './memberships.ts';
import { HAS_LIVE_PART, inGroupsOf } from './orders/filters.ts';

export const getGroupNotifications = defineOperation({
  route: 'GET /groups/notifications',
  summary: 'Count the invitations and unclaimed group orders that are waiting for your teams',
  access: teamMemberOrSelf,
  input: z.object({ teamId: id.optional() }),
  output: z.object({ pendingInvites: z.int(), unclaimedOrders: z.int() }),
  async run({ input, actor }) {
    const teamIds = input.teamId ? [input.teamId] : teamIdsOf(actor);
    const [pendingInvites, unclaimedOrders] = await Promise.all([
      db().group.count({
        where: {
          status: 'active',
          memberships: { some: { teamId: { in: teamIds }, status: 'invited', ...activeOrInvited() } },
        },
      }),
      db().groupOrder.count({ where: { groupClaimStatus: 'unclaimed', ...HAS_LIVE_PART, ...inGroupsOf(teamIds) } }),
    ]);
    return { pendingInvites, unclaimedOrders };
  },
});
