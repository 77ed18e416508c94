import { z } from 'zod';
import { AppError, notFound } from '#lib/core/errors.ts';
import { id, line, optionalEmail, optionalLine } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { clientManager } from './access.ts';
import { changeClient } from './change-client.ts';
import { clientReply } from './schemas.ts';
import { MAX_CONTACTS } from './vocabulary.ts';

const contactFields = z.object({
  name: line(120),
  role: optionalLine(60).describe('Such as Accounts or Cellar'),
  email: optionalEmail,
  phone: optionalLine(40),
});

export const addClientContact = defineOperation({
  route: 'POST /clients/:clientId/contacts',
  summary: 'Add someone to ring or write to at a client',
  description: 'They are sent nothing, and get no login.',
  status: 201,
  access: clientManager,
  input: contactFields.extend({ clientId: id }),
  output: clientReply,
  run: ({ input, team }) =>
    changeClient(team, input.clientId, async (tx) => {
      if ((await tx.clientContact.count({ where: { clientId: input.clientId } })) >= MAX_CONTACTS) {
        throw new AppError('limit_reached', `A client can have at most ${MAX_CONTACTS} further contacts.`);
      }
      await tx.clientContact.createMany({ data: input });
    }),
});

export const updateClientContact = defineOperation({
  route: 'PATCH /clients/:clientId/contacts/:contactId',
  summary: "Change one of a client's further contacts",
  access: clientManager,
  input: contactFields.partial().extend({ clientId: id, contactId: id }),
  output: clientReply,
  run: ({ input: { clientId, contactId, ...data }, team }) =>
    changeClient(team, clientId, async (tx) => {
      const where = { id: contactId, clientId };
      if (!(await tx.clientContact.count({ where }))) throw notFound('contact');
      await tx.clientContact.updateMany({ where, data });
    }),
});

export const removeClientContact = defineOperation({
  route: 'DELETE /clients/:clientId/contacts/:contactId',
  summary: "Remove one of a client's further contacts",
  access: clientManager,
  input: z.object({ clientId: id, contactId: id }),
  output: clientReply,
  run: ({ input: { clientId, contactId }, team }) =>
    changeClient(team, clientId, async (tx) => {
      const { count } = await tx.clientContact.deleteMany({ where: { id: contactId, clientId } });
      if (count === 0) throw notFound('contact');
    }),
});
