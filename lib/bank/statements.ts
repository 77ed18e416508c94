import { z } from 'zod';
import { teamMember } from '#lib/accounts/access.ts';
import { audit } from '#lib/core/audit.ts';
import { db, transaction } from '#lib/core/db.ts';
import { id, time } from '#lib/core/fields.ts';
import { plural } from '#lib/core/format.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { pageOf, pageWindow, paging, toPage } from '#lib/core/paging.ts';
import { statementManager } from './access.ts';
import { lockStatements } from './locks.ts';

const bankStatement = z
  .object({
    id: z.string(),
    fileName: z.string(),
    bank: z.string().nullable(),
    uploadedAt: time,
    firstDate: z.string().nullable(),
    lastDate: z.string().nullable(),
    lineCount: z.int().describe('The payments that it was the first to have'),
    confirmedCount: z.int(),
  })
  .meta({ id: 'BankStatement' });

export type BankStatementView = z.output<typeof bankStatement>;

export const listBankStatements = defineOperation({
  route: 'GET /bank-statements',
  summary: 'List the bank statements that added something, newest first',
  access: teamMember,
  input: z.object({ teamId: id, ...paging }),
  output: pageOf(bankStatement),
  async run({ input }) {
    const where = { teamId: input.teamId };
    const [total, statements] = await Promise.all([
      db().bankStatement.count({ where }),
      db().bankStatement.findMany({ where, orderBy: [{ uploadedAt: 'desc' }, { id: 'desc' }], ...pageWindow(input) }),
    ]);
    const figures = await db().bankLine.groupBy({
      by: 'statementId',
      where: { statementId: { in: statements.map((statement) => statement.id) } },
      _count: { id: true, receiptId: true },
      _min: { date: true },
      _max: { date: true },
    });
    const results = statements.map((statement) => {
      const { _count, _min, _max } = figures.find(({ statementId }) => statementId === statement.id) ?? {};
      return {
        ...statement,
        firstDate: _min?.date ?? null,
        lastDate: _max?.date ?? null,
        lineCount: _count?.id ?? 0,
        confirmedCount: _count?.receiptId ?? 0,
      };
    });
    return toPage(input, total, results);
  },
});

export const removeBankStatement = defineOperation({
  route: 'DELETE /bank-statements/:bankStatementId',
  summary: 'Remove the payments that a statement added, except those that are confirmed',
  description: 'Use it for a file that was uploaded by mistake. Uploading the file again brings them back.',
  access: statementManager,
  input: z.object({ bankStatementId: id }),
  output: z.object({ removed: z.int() }),
  run: ({ input: { bankStatementId }, team }) =>
    transaction(async (tx) => {
      await lockStatements(tx, team.id);
      const removed =
        await tx.$executeRaw`DELETE FROM "BankLine" WHERE "statementId" = ${bankStatementId}::uuid AND "receiptId" IS NULL`;
      await tx.bankStatement.deleteMany({ where: { id: bankStatementId, lines: { none: {} } } });
      if (removed > 0)
        await audit(tx, team.id, 'money', `Removed ${plural(removed, 'unconfirmed payment')} of a bank statement`);
      return { removed };
    }),
});
