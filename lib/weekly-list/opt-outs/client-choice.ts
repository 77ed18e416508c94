import { z } from 'zod';
import { clientManager, clientReader } from '#lib/clients/access.ts';
import { audit } from '#lib/core/audit.ts';
import { now } from '#lib/core/clock.ts';
import { db, transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { sha256 } from '#lib/core/text.ts';
import { clientContact } from '#lib/orders/client/contact.ts';
import { lockClient } from '#lib/orders/client/lock.ts';

const output = z
  .object({
    listStatus: z
      .enum(['subscribed', 'left_out', 'unsubscribed', 'no_email', 'archived'])
      .describe('`left_out` by staff, or `unsubscribed` by the client'),
  })
  .meta({ id: 'ClientListStatus' });

export type ClientListStatus = z.output<typeof output>['listStatus'];

async function statusOf(clientId: string): Promise<ClientListStatus> {
  const { teamId, archivedAt } = await db().client.findUniqueOrThrow({ where: { id: clientId } });
  if (archivedAt) return 'archived';
  const { email } = await clientContact(db(), clientId);
  if (!email) return 'no_email';
  const optOuts = await db().listOptOut.findMany({ where: { teamId, emailHash: sha256(email) } });
  if (optOuts.length === 0) return 'subscribed';
  return optOuts.every(({ isByBrewery }) => isByBrewery) ? 'left_out' : 'unsubscribed';
}

export const getClientListStatus = defineOperation({
  route: 'GET /clients/:clientId/weekly-list',
  summary: 'Find out whether a client gets the weekly list',
  access: clientReader,
  input: z.object({ clientId: id }),
  output,
  run: async ({ input }) => ({ listStatus: await statusOf(input.clientId) }),
});

export const setClientListStatus = defineOperation({
  route: 'PUT /clients/:clientId/weekly-list',
  summary: 'Leave a client’s address out of the weekly list, or put it back',
  description: 'An address that unsubscribed itself stays unsubscribed.',
  access: clientManager,
  input: z.object({ clientId: id, isLeftOut: z.boolean() }),
  output,
  async run({ input: { clientId, isLeftOut }, team }) {
    await transaction(async (tx) => {
      const { name } = await lockClient(tx, clientId);
      const { email } = await clientContact(tx, clientId);
      if (!email) throw new AppError('wrong_state', `${name} has no email address, so they get no list.`);
      const row = { teamId: team.id, emailHash: sha256(email), isByBrewery: true };
      const { count } = isLeftOut
        ? await tx.listOptOut.createMany({ data: { ...row, createdAt: now() }, skipDuplicates: true })
        : await tx.listOptOut.deleteMany({ where: row });
      const summary = isLeftOut ? `Left ${name} out of the weekly list` : `Put ${name} back on the weekly list`;
      if (count > 0) await audit(tx, team.id, 'clients', summary);
    });
    return { listStatus: await statusOf(clientId) };
  },
});
