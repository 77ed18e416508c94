import { z } from 'zod';
import { platformStaff, superUser } from '#lib/accounts/access.ts';
import { auditPlatform } from '#lib/core/audit.ts';
import { db } from '#lib/core/db.ts';
import { time } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { pageOf, pageWindow, paging, toPage } from '#lib/core/paging.ts';
import { stripeConfig } from '#lib/stripe/client.ts';
import type { Reconciliation } from '#prisma/client/client.ts';
import { problem, type Problem } from './problem.ts';
import { reconcile } from './reconcile.ts';

const reconciliation = z
  .object({
    id: z.string(),
    startedAt: time,
    finishedAt: time,
    ordersChecked: z.int(),
    ordersRepaired: z.int(),
    eventsRecovered: z.int(),
    problems: z.array(problem),
  })
  .meta({ id: 'Reconciliation' });

const present = (run: Reconciliation): z.input<typeof reconciliation> => ({
  ...run,
  problems: run.problems as Problem[],
});

export const listReconciliations = defineOperation({
  route: 'GET /platform/reconciliations',
  summary: 'List reconciliation runs, newest first',
  access: platformStaff,
  input: z.object(paging),
  output: pageOf(reconciliation),
  async run({ input }) {
    const [total, runs] = await Promise.all([
      db().reconciliation.count(),
      db().reconciliation.findMany({ orderBy: { startedAt: 'desc' }, ...pageWindow(input) }),
    ]);
    return toPage(input, total, runs.map(present));
  },
});

export const runReconciliation = defineOperation({
  route: 'POST /platform/reconciliations',
  summary: 'Reconcile with Stripe now',
  status: 201,
  access: superUser,
  input: z.object({}),
  output: z.object({ reconciliation }),
  async run() {
    stripeConfig();
    await auditPlatform(db(), 'upkeep', 'Started a reconciliation');
    return { reconciliation: present(await reconcile()) };
  },
});
