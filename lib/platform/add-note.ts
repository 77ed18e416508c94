import { z } from 'zod';
import { superUser } from '#lib/accounts/access.ts';
import { auditPlatform } from '#lib/core/audit.ts';
import { db } from '#lib/core/db.ts';
import { notFound } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation, noContent } from '#lib/core/operation.ts';

export const addOperatorNote = defineOperation({
  route: 'POST /platform/notes',
  summary: 'Add a note about a brewery or a user',
  description: "Only platform staff can read it, in the operators' audit log. It cannot be changed.",
  status: 204,
  access: superUser,
  input: z.object({ subjectId: id.describe('The brewery or user'), text: z.string().trim().min(1).max(2000) }),
  output: noContent,
  async run({ input: { subjectId, text } }) {
    const query = { where: { id: subjectId }, select: { name: true } } as const;
    const subject = (await db().team.findUnique(query)) ?? (await db().user.findUnique(query));
    if (!subject) throw notFound('brewery or user');
    await auditPlatform(db(), { topic: 'notes', subjectId }, `Note on ${subject.name}: ${text}`);
  },
});
