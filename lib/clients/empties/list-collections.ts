import { z } from 'zod';
import { teamMember } from '#lib/accounts/access.ts';
import { ordersHoldingDeposits } from '#lib/clients/deposits/held-deposits.ts';
import { planRefunds } from '#lib/clients/deposits/plan-refunds.ts';
import { db } from '#lib/core/db.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { pageOf, pageWindow, paging, toPage } from '#lib/core/paging.ts';
import { ordersAtClient } from './plan-return.ts';
import { collection } from './schemas.ts';

export const listEmptiesCollections = defineOperation({
  route: 'GET /empties/collections',
  summary: 'List what drivers have collected and no manager has confirmed, oldest first',
  description: 'Each amount is what confirming that collection next, unchanged, would refund.',
  access: teamMember,
  input: z.object({ teamId: id, clientId: id.optional(), ...paging }),
  output: pageOf(collection),
  async run({ input }) {
    const where = { teamId: input.teamId, clientId: input.clientId, confirmedAt: null };
    const [total, rows] = await Promise.all([
      db().emptiesCollection.count({ where }),
      db().emptiesCollection.findMany({
        where,
        include: { client: { select: { name: true } } },
        orderBy: [{ collectedAt: 'asc' }, { id: 'asc' }],
        ...pageWindow(input),
      }),
    ]);
    const clientIds = rows.map(({ clientId }) => clientId);
    const ordersOf = Map.groupBy(await ordersHoldingDeposits(db(), clientIds), ({ clientId }) => clientId);
    const results = rows.map((row) => ({
      ...row,
      ...planRefunds(ordersAtClient(ordersOf.get(row.clientId) ?? [], row), row),
      clientName: row.client.name,
    }));
    return toPage(input, total, results);
  },
});
