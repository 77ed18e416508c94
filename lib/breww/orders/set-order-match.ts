import { z } from 'zod';
import { teamManager } from '#lib/accounts/access.ts';
import { lockIntegration } from '#lib/breww/connection.ts';
import { transaction } from '#lib/core/db.ts';
import { notFound } from '#lib/core/errors.ts';
import { id, line } from '#lib/core/fields.ts';
import { defineOperation, noContent } from '#lib/core/operation.ts';

export const matchBrewwOrder = defineOperation({
  route: 'PUT /integrations/breww/orders/:brewwOrderId',
  summary: 'Say which order here a Breww order is a copy of, or that it is none',
  description: 'No sync overrules this choice. The stock changes at the next sync.',
  status: 204,
  access: teamManager,
  input: z.object({ teamId: id, brewwOrderId: line(64), orderId: id.nullable() }),
  output: noContent,
  run: ({ input: { teamId, brewwOrderId, orderId } }) =>
    transaction(async (tx) => {
      await lockIntegration(tx, teamId);
      if (orderId && !(await tx.order.count({ where: { id: orderId, teamId, placedAt: { not: null } } }))) {
        throw notFound('order');
      }
      const { count } = await tx.brewwOrder.updateMany({
        where: { teamId, id: brewwOrderId },
        data: { orderId, matchedBy: 'brewer' },
      });
      if (count === 0) throw notFound('Breww order');
    }),
});
