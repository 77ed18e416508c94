import { z } from 'zod';
import { bullets, escapeMarkdown } from '#lib/assistant/markdown.ts';
import { AppError } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { formatDay, formatMoney } from '#lib/core/format.ts';
import { listGroups } from '#lib/groups/list-groups.ts';
import { claimGroupOrder } from '#lib/groups/orders/choose-hub.ts';
import { getGroupOrder, listGroupOrders } from '#lib/groups/orders/list-group-orders.ts';
import { defineTool, performInTeam } from './tool.ts';

export const readGroups = defineTool({
  description: 'List the delivery groups that the brewery is in or invited to, with their members and charges.',
  activity: 'Looking up groups',
  input: z.object({}),
  async run(_input, context) {
    const { results } = await performInTeam(context, listGroups, { teamId: context.team.id });
    const groups = results.map((group) => ({
      groupId: group.id,
      name: group.name,
      page: `/groups/${group.id}`,
      region: group.regionLabel,
      ourStanding: group.membership?.status,
      members: group.members.map(({ name }) => name),
      deliveryCharge: formatMoney(group.deliveryMinor),
      minimumOrder: formatMoney(group.minimumOrderMinor),
    }));
    const lines = groups.map(({ name, members }) => escapeMarkdown(`${name}: ${members.join(', ')}`));
    return { result: { groups }, say: bullets(lines) || 'You are not in a group yet.' };
  },
});

export const readGroupOrders = defineTool({
  description: "List the shared-delivery orders of the brewery's groups. An unclaimed one has no hub yet.",
  activity: 'Looking up group orders',
  input: z.object({ status: z.enum(['unclaimed', 'collating', 'completed']).optional() }),
  async run({ status }, context) {
    const { total, results } = await performInTeam(context, listGroupOrders, {
      teamId: context.team.id,
      status,
      pageSize: 15,
    });
    const groupOrders = results.map((order) => ({
      groupOrderId: order.id,
      number: order.number,
      page: `/groups/orders/${order.id}`,
      group: order.groupName,
      status: order.groupClaimStatus,
      hub: order.hubName,
      area: order.area,
      delivery: formatDay(order.deliveryDate),
      weightKg: order.weightKg,
      hubEarns: formatMoney(order.hubPayoutMinor),
      hubPayout: order.hubPayoutStatus,
    }));
    const lines = groupOrders.map(({ number, area, delivery, hub }) =>
      escapeMarkdown(`Group order ${number} to ${area}, ${delivery}: ${hub ?? 'no hub yet'}`),
    );
    return { result: { total, groupOrders }, say: bullets(lines) || 'No group order matches that.' };
  },
});

export const claim = defineTool({
  description:
    'Make the brewery the hub of a group order, to collect and deliver it. Get groupOrderId from list_group_orders.',
  activity: 'Claiming a group order',
  writes: true,
  input: z.object({ groupOrderId: id }),
  async propose({ groupOrderId }, context) {
    const { groupOrder: order } = await performInTeam(context, getGroupOrder, { groupOrderId });
    if (order.hubName) throw new AppError('conflict', `${order.hubName} has already claimed this order.`);
    const payout = formatMoney(order.hubPayoutMinor);
    return {
      operation: claimGroupOrder,
      input: { groupOrderId, teamId: context.team.id },
      summary: `Become the hub of group order ${order.number}, and deliver about ${order.weightKg} kg to ${order.area} on ${formatDay(order.deliveryDate)}. You are paid ${payout} when it is complete.`,
      label: `Claim for ${payout}`,
      done: () => `You are the hub of group order ${order.number}.`,
    };
  },
});
