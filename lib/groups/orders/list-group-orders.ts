import { z } from 'zod';
import { teamMemberOrSelf } from '#lib/accounts/access.ts';
import { db } from '#lib/core/db.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { listFields, pageOf, pageWindow, toPage } from '#lib/core/paging.ts';
import { teamIdsOf } from '#lib/groups/access.ts';
import { searchGroupsOf } from '#lib/groups/search-groups.ts';
import type { Prisma } from '#prisma/client/client.ts';
import { groupOrderReader } from './access.ts';
import { HAS_LIVE_PART, inGroupsOf, OPEN } from './filters.ts';
import { groupOrder, groupOrderParts, groupOrderReply, presentGroupOrder, viewGroupOrder } from './present.ts';

export const listGroupOrders = defineOperation({
  route: 'GET /group-orders',
  summary: "List the orders of your teams' groups",
  description:
    "A group order is listed from its first hold, unless all of it is cancelled, or refunded before dispatch. `search` matches the group's name.",
  access: teamMemberOrSelf,
  input: z.object({
    teamId: id.optional(),
    groupId: id.optional(),
    ...listFields,
    status: z
      .enum(['unclaimed', 'collating', 'completed', 'open'])
      .optional()
      .describe('`open` is unclaimed or collating'),
    sort: z
      .enum(['createdAt', 'deliveryDate', 'urgency'])
      .default('createdAt')
      .describe('`urgency` is unclaimed first, then by delivery day'),
  }),
  output: pageOf(groupOrder),
  async run({ input, actor }) {
    const teamIds = input.teamId ? [input.teamId] : teamIdsOf(actor);
    const where: Prisma.GroupOrderWhereInput = {
      groupId: input.groupId,
      groupClaimStatus: input.status === 'open' ? OPEN.groupClaimStatus : (input.status ?? { not: 'cancelled' }),
      AND: [HAS_LIVE_PART, inGroupsOf(teamIds), { group: { AND: await searchGroupsOf(teamIds, input.search) } }],
    };
    const direction = input.direction ?? (input.sort === 'createdAt' ? 'desc' : 'asc');
    const columns = input.sort === 'urgency' ? ['groupClaimStatus', 'deliveryDate'] : [input.sort];
    const [total, rows] = await Promise.all([
      db().groupOrder.count({ where }),
      db().groupOrder.findMany({
        where,
        include: groupOrderParts,
        orderBy: [...columns, 'id'].map((column) => ({ [column]: direction })),
        ...pageWindow(input),
      }),
    ]);
    return toPage(
      input,
      total,
      rows.map((row) => presentGroupOrder(row, teamIds)),
    );
  },
});

export const getGroupOrder = defineOperation({
  route: 'GET /group-orders/:groupOrderId',
  summary: 'Get a group order, with its pick list',
  access: groupOrderReader,
  input: z.object({ groupOrderId: id }),
  output: groupOrderReply,
  run: ({ input, actor }) => viewGroupOrder(input.groupOrderId, teamIdsOf(actor)),
});
