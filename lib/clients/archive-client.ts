import { z } from 'zod';
import { audit } from '#lib/core/audit.ts';
import { now } from '#lib/core/clock.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { clientManager } from './access.ts';
import { changeClient } from './change-client.ts';
import { clientReply } from './schemas.ts';

export const archiveClient = defineOperation({
  route: 'POST /clients/:clientId/archive',
  summary: 'Take a client off your lists',
  description:
    'Their orders, invoices, figures and logins stay, and their open invitations are withdrawn. An order that they ' +
    'place in the shop restores them. Repeating it is harmless.',
  access: clientManager,
  input: z.object({ clientId: id }),
  output: clientReply,
  run: ({ input: { clientId }, team }) =>
    changeClient(team, clientId, async (tx, { archivedAt, name }) => {
      if (archivedAt) return;
      await tx.client.updateMany({ where: { id: clientId }, data: { archivedAt: now() } });
      await tx.clientInvitation.deleteMany({ where: { clientId } });
      await audit(tx, team.id, 'clients', `Archived the client ${name}`);
    }),
});

export const restoreClient = defineOperation({
  route: 'POST /clients/:clientId/restore',
  summary: 'Put an archived client back on your lists',
  access: clientManager,
  input: z.object({ clientId: id }),
  output: clientReply,
  run: ({ input: { clientId }, team }) =>
    changeClient(team, clientId, async (tx, { archivedAt, name }) => {
      if (!archivedAt) return;
      await tx.client.updateMany({ where: { id: clientId }, data: { archivedAt: null } });
      await audit(tx, team.id, 'clients', `Restored the client ${name}`);
    }),
});
