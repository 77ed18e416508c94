import { z } from 'zod';
import { clientManager, clientReader } from '#lib/clients/access.ts';
import { audit } from '#lib/core/audit.ts';
import { db, transaction } from '#lib/core/db.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { scheduleOf } from '#lib/debtors/reminders/read-settings.ts';
import { lockClient } from '#lib/orders/client/lock.ts';

const choices = z.object({ getsReminders: z.boolean(), getsStatements: z.boolean() });

const reply = z
  .object({
    chasing: choices.extend({
      sendsReminders: z.boolean().describe('The brewery has them turned on'),
      sendsStatements: z.boolean(),
    }),
  })
  .meta({ id: 'ClientChasingReply' });

async function viewChasing(clientId: string): Promise<z.input<typeof reply>> {
  const client = await db().client.findUniqueOrThrow({ where: { id: clientId } });
  const { sendsReminders, statementsSince } = await scheduleOf(db(), client.teamId);
  return { chasing: { ...client, sendsReminders, sendsStatements: statementsSince !== null } };
}

export const getClientChasing = defineOperation({
  route: 'GET /clients/:clientId/chasing',
  summary: 'Find out whether a client gets the reminders and statements that go by themselves',
  access: clientReader,
  input: z.object({ clientId: id }),
  output: reply,
  run: ({ input }) => viewChasing(input.clientId),
});

export const updateClientChasing = defineOperation({
  route: 'PUT /clients/:clientId/chasing',
  summary: 'Leave a client out of automatic reminders or statements, or put them back',
  description: 'A field that is left out is unchanged.',
  access: clientManager,
  input: choices.partial().extend({ clientId: id }),
  output: reply,
  async run({ input: { clientId, ...data }, team }) {
    await transaction(async (tx) => {
      const before = await lockClient(tx, clientId);
      const after = await tx.client.update({ where: { id: clientId }, data });
      const said = (field: keyof typeof data, what: string): string[] =>
        before[field] === after[field] ? [] : [`Turned ${what} ${after[field] ? 'on' : 'off'} for ${after.name}`];
      await audit(
        tx,
        team.id,
        'terms',
        ...said('getsReminders', 'reminders'),
        ...said('getsStatements', 'monthly statements'),
      );
    });
    return viewChasing(clientId);
  },
});
