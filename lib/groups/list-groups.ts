import { z } from 'zod';
import { platformStaff, teamMemberOrSelf } from '#lib/accounts/access.ts';
import { db } from '#lib/core/db.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { listFields, pageOf, pageWindow, toPage } from '#lib/core/paging.ts';
import { searchFilters } from '#lib/core/search/filters.ts';
import type { Prisma } from '#prisma/client/client.ts';
import { GroupMemberStatus, GroupStatus } from '#prisma/client/enums.ts';
import { teamIdsOf } from './access.ts';
import { activeOrInvited } from './memberships.ts';
import { groupParts, presentGroup } from './present.ts';
import { group } from './schemas.ts';
import { searchGroupsOf } from './search-groups.ts';

const groupPage = pageOf(group).extend({ groups: z.array(group).describe('The same as `results`, for older clients') });

export const listGroups = defineOperation({
  route: 'GET /groups',
  summary: "List your teams' group memberships and invitations",
  description: 'In name order, invitations come first.',
  access: teamMemberOrSelf,
  input: z.object({
    teamId: id.optional(),
    ...listFields,
    status: z.enum(GroupMemberStatus).optional(),
    sort: z.enum(['name', 'createdAt']).default('name'),
  }),
  output: groupPage,
  async run({ input, actor }) {
    const teamIds = input.teamId ? [input.teamId] : teamIdsOf(actor);
    const where: Prisma.GroupMembershipWhereInput = {
      teamId: { in: teamIds },
      status: input.status,
      group: { status: 'active', AND: await searchGroupsOf(teamIds, input.search) },
      ...activeOrInvited(),
    };
    const direction = input.direction ?? 'asc';
    const order: Prisma.GroupMembershipOrderByWithRelationInput[] =
      input.sort === 'name'
        ? [{ status: 'asc' }, { group: { sortName: direction } }]
        : [{ group: { createdAt: direction } }];
    const [total, memberships] = await Promise.all([
      db().groupMembership.count({ where }),
      db().groupMembership.findMany({
        where,
        include: { group: { include: groupParts } },
        orderBy: [...order, { groupId: direction }, { teamId: 'asc' }],
        ...pageWindow(input),
      }),
    ]);
    const groups = memberships.map((membership) => presentGroup(membership.group, membership));
    return { ...toPage(input, total, groups), groups };
  },
});

export const listAllGroups = defineOperation({
  route: 'GET /groups/system',
  summary: 'List every group on the platform',
  description: "`membership` is that of the group's longest-standing member.",
  access: platformStaff,
  input: z.object({
    ...listFields,
    status: z.enum(GroupStatus).default('active'),
    sort: z.enum(['name', 'region', 'createdAt']).default('name'),
  }),
  output: groupPage,
  async run({ input }) {
    const where = { status: input.status, AND: await searchFilters(input.search, { table: 'Group' }) };
    const direction = input.direction ?? 'asc';
    const order: Record<typeof input.sort, Prisma.GroupOrderByWithRelationInput[]> = {
      name: [{ sortName: direction }],
      region: [{ sortRegion: { sort: direction, nulls: 'last' } }, { sortName: 'asc' }],
      createdAt: [{ createdAt: direction }],
    };
    const [total, rows] = await Promise.all([
      db().group.count({ where }),
      db().group.findMany({
        where,
        include: groupParts,
        orderBy: [...order[input.sort], { id: direction }],
        ...pageWindow(input),
      }),
    ]);
    const groups = rows.map((row) => presentGroup(row, row.memberships[0]));
    return { ...toPage(input, total, groups), groups };
  },
});
