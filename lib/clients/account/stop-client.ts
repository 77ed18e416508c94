import { z } from 'zod';
import { clientManager } from '#lib/clients/access.ts';
import { viewClient } from '#lib/clients/get-client.ts';
import { clientReply } from '#lib/clients/schemas.ts';
import { audit } from '#lib/core/audit.ts';
import { now } from '#lib/core/clock.ts';
import { transaction } from '#lib/core/db.ts';
import { id, optionalLine } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { lockClient } from '#lib/orders/client/lock.ts';

export const stopClient = defineOperation({
  route: 'PUT /clients/:clientId/stop',
  summary: 'Put a client on stop',
  description: 'A new order on account then needs a manager’s override. They can still pay by card, and are not told.',
  access: clientManager,
  input: z.object({ clientId: id, reason: optionalLine(200) }),
  output: clientReply,
  async run({ input: { clientId, reason }, team }) {
    await transaction(async (tx) => {
      const { name, stoppedAt } = await lockClient(tx, clientId);
      await tx.client.update({ where: { id: clientId }, data: { stoppedAt: stoppedAt ?? now(), stopReason: reason } });
      if (!stoppedAt) await audit(tx, team.id, 'terms', `Put ${name} on stop${reason ? `: “${reason}”` : ''}`);
    });
    return viewClient(team, clientId);
  },
});

export const liftClientStop = defineOperation({
  route: 'DELETE /clients/:clientId/stop',
  summary: 'Take a client off a stop that staff put them on',
  description: 'A stop for overdue invoices ends only when those are paid, credited or written off.',
  access: clientManager,
  input: z.object({ clientId: id }),
  output: clientReply,
  async run({ input: { clientId }, team }) {
    await transaction(async (tx) => {
      const { name, stoppedAt } = await lockClient(tx, clientId);
      if (!stoppedAt) return;
      await tx.client.update({ where: { id: clientId }, data: { stoppedAt: null, stopReason: null } });
      await audit(tx, team.id, 'terms', `Took ${name} off stop`);
    });
    return viewClient(team, clientId);
  },
});
