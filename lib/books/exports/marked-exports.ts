import { z } from 'zod';
import { ofOwningTeam, teamManager, teamMember } from '#lib/accounts/access.ts';
import { entriesIn, PERIOD_RULE, periodInput } from '#lib/books/entries.ts';
import { audit } from '#lib/core/audit.ts';
import { now } from '#lib/core/clock.ts';
import { db, transaction, type Transaction } from '#lib/core/db.ts';
import { AppError, notFound } from '#lib/core/errors.ts';
import { id, time } from '#lib/core/fields.ts';
import { plural } from '#lib/core/format.ts';
import { defineOperation, noContent, rawReply } from '#lib/core/operation.ts';
import { pageOf, pageWindow, paging, toPage } from '#lib/core/paging.ts';
import { RATES } from '#lib/core/rates.ts';
import type { BookExport } from '#prisma/client/client.ts';
import { exportFormat, salesReply } from './export-documents.ts';

const bookExport = z
  .object({
    id: z.string(),
    format: exportFormat,
    count: z.int().describe('Invoices, credit notes and cancellations'),
    from: z.string().describe('The day of the first of them'),
    to: z.string(),
    exportedAt: time,
    url: z.string().describe('The path of its file, which can be fetched again'),
  })
  .meta({ id: 'BookExport' });

export type MarkedExport = z.output<typeof bookExport>;

const present = (row: BookExport): z.input<typeof bookExport> => ({ ...row, url: `/api/documents/exports/${row.id}` });

const findExport = ({ exportId }: { exportId: string }): Promise<BookExport | null> =>
  db().bookExport.findUnique({ where: { id: exportId } });

/** Only one change is made to a brewery's marks at a time. Nothing else takes this lock. */
async function lockMarks(tx: Transaction, teamId: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${`book-exports:${teamId}`}, 0))`;
}

export const createBookExport = defineOperation({
  route: 'POST /documents/exports',
  summary: 'Mark as exported the invoices and credit notes of a period that have not been yet, and get their file',
  description: `${PERIOD_RULE} Nothing is ever in two such exports. 409 if there is nothing new.`,
  status: 201,
  access: teamManager,
  rateLimit: [RATES.exports],
  input: periodInput.extend({ format: exportFormat.default('xero') }),
  output: z.object({ export: bookExport }),
  run: ({ input: { format, ...period } }) =>
    transaction(async (tx) => {
      const { teamId } = period;
      await lockMarks(tx, teamId);
      const data = { teamId, format, count: 0, from: '', to: '', exportedAt: now() };
      const { id: exportId } = await tx.bookExport.create({ data });
      const { count } = await tx.bookEntry.updateMany({
        where: { ...entriesIn(period), exportId: null },
        data: { exportId },
      });
      const { _min: first, _max: last } = await tx.bookEntry.aggregate({
        where: { exportId },
        _min: { date: true },
        _max: { date: true },
      });
      if (!first.date || !last.date) throw new AppError('wrong_state', 'There is nothing new to export in those days.');
      await audit(tx, teamId, 'money', `Marked ${plural(count, 'document')} as exported`);
      const made = await tx.bookExport.update({
        where: { id: exportId },
        data: { count, from: first.date, to: last.date },
      });
      return { export: present(made) };
    }),
});

export const listBookExports = defineOperation({
  route: 'GET /documents/exports',
  summary: 'List the exports that were marked as such, newest first',
  access: teamMember,
  input: z.object({ teamId: id, ...paging }),
  output: pageOf(bookExport),
  async run({ input }) {
    const where = { teamId: input.teamId };
    const [total, rows] = await Promise.all([
      db().bookExport.count({ where }),
      db().bookExport.findMany({ where, orderBy: [{ exportedAt: 'desc' }, { id: 'desc' }], ...pageWindow(input) }),
    ]);
    return toPage(input, total, rows.map(present));
  },
});

export const downloadBookExport = defineOperation({
  route: 'GET /documents/exports/:exportId',
  summary: "Download a marked export's file, with today's account codes",
  access: ofOwningTeam('member', 'export', findExport),
  rateLimit: [RATES.exports],
  input: z.object({ exportId: id }),
  output: rawReply('text/csv'),
  async run({ input, team }) {
    const marked = await findExport(input);
    if (!marked) throw notFound('export');
    return salesReply(team, marked, { exportId: marked.id });
  },
});

export const deleteBookExport = defineOperation({
  route: 'DELETE /documents/exports/:exportId',
  summary: "Take the mark off an export's documents, so that the next export has them again",
  status: 204,
  access: ofOwningTeam('manager', 'export', findExport),
  input: z.object({ exportId: id }),
  output: noContent,
  run: ({ input, team }) =>
    transaction(async (tx) => {
      await lockMarks(tx, team.id);
      const marked = await tx.bookExport.findUnique({ where: { id: input.exportId } });
      if (!marked) return;
      await tx.bookExport.delete({ where: { id: marked.id } });
      await audit(tx, team.id, 'money', `Marked ${plural(marked.count, 'document')} as not exported`);
    }),
});
