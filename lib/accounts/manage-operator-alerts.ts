import { z } from 'zod';
import { auditPlatform } from '#lib/core/audit.ts';
import { db, transaction } from '#lib/core/db.ts';
import { id, time } from '#lib/core/fields.ts';
import { defineOperation, noContent } from '#lib/core/operation.ts';
import { pageOf, pageWindow, paging, toPage } from '#lib/core/paging.ts';
import { platformStaff, superUser } from './access.ts';

export const listOperatorAlerts = defineOperation({
  route: 'GET /platform/alerts',
  summary: 'List the open alerts, newest first',
  description: 'An alert is a fault that lasts until an operator acts. It closes by itself when the thing works again.',
  access: platformStaff,
  input: z.object(paging),
  output: pageOf(z.object({ id: z.string(), key: z.string(), title: z.string(), advice: z.string(), raisedAt: time })),
  async run({ input }) {
    const [total, alerts] = await Promise.all([
      db().operatorAlert.count(),
      db().operatorAlert.findMany({ orderBy: [{ raisedAt: 'desc' }, { id: 'desc' }], ...pageWindow(input) }),
    ]);
    return toPage(input, total, alerts);
  },
});

export const dismissOperatorAlert = defineOperation({
  route: 'DELETE /platform/alerts/:alertId',
  summary: 'Dismiss an alert',
  description: 'If the fault is met again, it is raised and emailed again. Dismissing a closed alert does nothing.',
  status: 204,
  access: superUser,
  input: z.object({ alertId: id }),
  output: noContent,
  run: ({ input }) =>
    transaction(async (tx) => {
      const dismissed = await tx.$queryRaw<{ title: string }[]>`
        DELETE FROM "OperatorAlert" WHERE id = ${input.alertId}::uuid RETURNING title`;
      await auditPlatform(tx, 'upkeep', ...dismissed.map(({ title }) => `Dismissed the alert “${title}”`));
    }),
});
