import { z } from 'zod';
import { ofOwningTeam, teamManager } from '#lib/accounts/access.ts';
import { db } from '#lib/core/db.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { pageOf, pageWindow, paging, toPage } from '#lib/core/paging.ts';
import type { Prisma } from '#prisma/client/client.ts';
import { brewwRun, runReply } from './schemas.ts';

const runManager = ofOwningTeam('manager', 'sync or import', ({ runId }: { runId: string }) =>
  db().brewwRun.findUnique({ where: { id: runId }, select: { teamId: true } }),
);

const omit = { choices: true };

export const listBrewwRuns = defineOperation({
  route: 'GET /integrations/breww/runs',
  summary: 'List syncs and imports, newest first',
  description: 'They are kept for 30 days. A scheduled sync that changed nothing is left out.',
  access: teamManager,
  input: z.object({ teamId: id, ...paging }),
  output: pageOf(brewwRun),
  async run({ input }) {
    const where = {
      teamId: input.teamId,
      kind: { not: 'read' },
      NOT: { status: 'succeeded', startedBy: null, formatsChanged: 0 },
    } satisfies Prisma.BrewwRunWhereInput;
    const [total, runs] = await Promise.all([
      db().brewwRun.count({ where }),
      db().brewwRun.findMany({ where, omit, orderBy: [{ createdAt: 'desc' }, { id: 'desc' }], ...pageWindow(input) }),
    ]);
    return toPage(input, total, runs);
  },
});

export const getBrewwRun = defineOperation({
  route: 'GET /integrations/breww/runs/:runId',
  summary: 'Follow a sync, an import or a reading of the catalogue',
  access: runManager,
  input: z.object({ runId: id }),
  output: runReply,
  run: async ({ input }) => ({ run: await db().brewwRun.findUniqueOrThrow({ where: { id: input.runId }, omit }) }),
});

const change = z.object({
  variantId: z.string(),
  beerId: z.string(),
  beerName: z.string(),
  format: z.string(),
  stockBefore: z.int(),
  stockAfter: z.int(),
  priceBeforeMinor: z.int(),
  priceAfterMinor: z.int(),
  promised: z.int().describe('Units taken off for other orders in Breww'),
  heldBack: z.int(),
  putBack: z.int().describe('Units restored that were dispatched here'),
  shortBy: z.int().describe("Units promised to orders beyond Breww's count"),
  retired: z.boolean().describe('Breww no longer lists the product'),
});
export type BrewwChange = z.output<typeof change>;

export const listBrewwChanges = defineOperation({
  route: 'GET /integrations/breww/runs/:runId/changes',
  summary: 'List what a sync changed, warnings first',
  access: runManager,
  input: z.object({ runId: id, ...paging }),
  output: pageOf(change),
  async run({ input }) {
    const where = { runId: input.runId };
    const [total, changes] = await Promise.all([
      db().brewwChange.count({ where }),
      db().brewwChange.findMany({
        where,
        orderBy: [
          { putBack: 'desc' },
          { shortBy: 'desc' },
          { retired: 'desc' },
          { beerName: 'asc' },
          { format: 'asc' },
          { variantId: 'asc' },
        ],
        ...pageWindow(input),
      }),
    ]);
    return toPage(input, total, changes);
  },
});
