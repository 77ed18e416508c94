import { z } from 'zod';
import { config } from '#lib/core/config.ts';
import { db } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { time } from '#lib/core/fields.ts';
import { defineOperation, type Access } from '#lib/core/operation.ts';
import { listFields, pageOf, pageWindow, toPage } from '#lib/core/paging.ts';
import { searchFilters } from '#lib/core/search/filters.ts';
import { mailContent } from './content.ts';

export const demoVisitor: Access<unknown, object> = {
  who: 'Anyone, in the demo only',
  needsSignIn: false,
  grant() {
    if (config().mode !== 'demo') throw new AppError('not_found', 'Only the demo has an outbox.');
    return {};
  },
};

export const listOutbox = defineOperation({
  route: 'GET /outbox',
  summary: 'List the emails that the demo has written',
  access: demoVisitor,
  input: z.object(listFields),
  output: pageOf(
    mailContent.extend({
      id: z.string(),
      to: z.string(),
      subject: z.string(),
      createdAt: time,
      attachments: z.array(z.object({ name: z.string() })).optional(),
    }),
  ),
  async run({ input }) {
    const where = { AND: await searchFilters(input.search, { table: 'Mail', newestBy: 'createdAt' }) };
    const direction = input.direction ?? 'desc';
    const [total, mails] = await Promise.all([
      db().mail.count({ where }),
      db().mail.findMany({ where, orderBy: [{ createdAt: direction }, { id: direction }], ...pageWindow(input) }),
    ]);
    return toPage(
      input,
      total,
      mails.map((mail) => ({ ...mail, ...mailContent.parse(mail.content) })),
    );
  },
});
