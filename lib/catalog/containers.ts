import { z } from 'zod';
import { teamManager, teamMember } from '#lib/accounts/access.ts';
import { db, transaction, unlessDuplicate } from '#lib/core/db.ts';
import { AppError, fieldError } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation, noContent } from '#lib/core/operation.ts';
import { listFields, pageOf, pageWindow, toPage } from '#lib/core/paging.ts';
import { searchFilters } from '#lib/core/search/filters.ts';
import { ofTeam } from '#lib/core/search/read-search.ts';
import { containerManager } from './access.ts';
import { requireUnderLimit } from './limits.ts';
import { container, containerFields, type Container } from './schemas.ts';

export const DEFAULT_CONTAINERS = [
  { name: '30 L keg', containerType: 'keg', volumeMl: 30_000, isReturnable: true },
  { name: '9 gallon cask', containerType: 'cask', volumeMl: 40_915, isReturnable: true },
  { name: '440 ml can', containerType: 'can', volumeMl: 440, isReturnable: false },
  { name: '500 ml bottle', containerType: 'bottle', volumeMl: 500, isReturnable: false },
] as const;

const nameTaken = (): AppError => fieldError('name', 'You already have a container with that name.', 'duplicate');

function requireKegForCoupler({ containerType, coupler }: Pick<Container, 'containerType'> & Partial<Container>): void {
  if (coupler && containerType !== 'keg') throw fieldError('coupler', 'Only a keg has a coupler.');
}

export const listContainers = defineOperation({
  route: 'GET /containers',
  summary: "List a team's containers",
  access: teamMember,
  input: z.object({
    teamId: id,
    ...listFields,
    sort: z.enum(['containerType', 'name', 'volumeMl']).default('containerType'),
  }),
  output: pageOf(container.extend({ variantCount: z.int() })),
  async run({ input, team }) {
    const AND = await searchFilters(input.search, ofTeam('Container', team.id));
    const where = { teamId: team.id, AND };
    const [total, rows] = await Promise.all([
      db().container.count({ where }),
      db().container.findMany({
        where,
        include: { _count: { select: { variants: true } } },
        orderBy: [{ [input.sort]: input.direction ?? 'asc' }, { volumeMl: 'asc' }, { id: 'asc' }],
        ...pageWindow(input),
      }),
    ]);
    return toPage(
      input,
      total,
      rows.map((row) => ({ ...row, variantCount: row._count.variants })),
    );
  },
});

export const createContainer = defineOperation({
  route: 'POST /containers',
  summary: 'Add a container',
  status: 201,
  access: teamManager,
  input: containerFields.extend({ teamId: id }),
  output: z.object({ container }),
  async run({ input }) {
    requireKegForCoupler(input);
    requireUnderLimit('containers', await db().container.count({ where: { teamId: input.teamId } }));
    const isReturnable = input.isReturnable ?? ['keg', 'cask'].includes(input.containerType);
    return { container: await unlessDuplicate(db().container.create({ data: { ...input, isReturnable } }), nameTaken) };
  },
});

export const updateContainer = defineOperation({
  route: 'PATCH /containers/:containerId',
  summary: 'Edit a container',
  access: containerManager,
  input: containerFields.partial().extend({ containerId: id }),
  output: z.object({ container }),
  run: ({ input: { containerId, ...changes } }) =>
    transaction(async (tx) => {
      const where = { id: containerId };
      await tx.$executeRaw`SELECT 1 FROM "Container" WHERE id = ${containerId}::uuid FOR NO KEY UPDATE`;
      const containerType = changes.containerType ?? (await tx.container.findUniqueOrThrow({ where })).containerType;
      requireKegForCoupler({ ...changes, containerType });
      const data = containerType === 'keg' ? changes : { ...changes, coupler: null };
      return { container: await unlessDuplicate(tx.container.update({ where, data }), nameTaken) };
    }),
});

export const deleteContainer = defineOperation({
  route: 'DELETE /containers/:containerId',
  summary: 'Delete a container that no beer is sold in',
  status: 204,
  access: containerManager,
  input: z.object({ containerId: id }),
  output: noContent,
  async run({ input }) {
    const { count } = await db().container.deleteMany({ where: { id: input.containerId, variants: { none: {} } } });
    if (count === 0) throw new AppError('conflict', 'A beer uses this container, so it cannot be deleted.');
  },
});
