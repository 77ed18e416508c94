import { z } from 'zod';
import { teamMember } from '#lib/accounts/access.ts';
import { runSql } from '#lib/core/db.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { selectList } from '#lib/core/select-list.ts';
import { Prisma } from '#prisma/client/client.ts';

const { sql, raw } = Prisma;

const features = z
  .object({
    runs: z.boolean().describe('It has a van or a run'),
    groups: z.boolean().describe('It is in a group, or is invited to one'),
    empties: z.boolean().describe('Its kegs or casks have been counted at a client'),
    credit: z.boolean().describe('A client has a ledger'),
    bank: z.boolean().describe('A client has a ledger, or a bank statement has been uploaded'),
    cards: z.boolean().describe('It can take cards, or has taken one'),
  })
  .meta({ id: 'FeaturesInUse' });

export type FeaturesInUse = z.output<typeof features>;

// This is always one step in an index. For EXISTS, PostgreSQL may read the whole table in hope of an early match.
const has = (table: Prisma.ModelName): Prisma.Sql =>
  sql`(SELECT "teamId" FROM ${raw(`"${table}"`)} WHERE "teamId" >= t.id ORDER BY 1 LIMIT 1) IS NOT DISTINCT FROM t.id`;

const FIELDS = selectList<FeaturesInUse>({
  runs: sql`${has('Van')} OR ${has('Run')}`,
  groups: has('GroupMembership'),
  empties: sql`${has('EmptiesMovement')} OR ${has('EmptiesCollection')}`,
  credit: has('AccountEntry'),
  bank: sql`${has('AccountEntry')} OR ${has('BankLine')}`,
  cards: sql`t."takesPayments" OR ${has('LedgerEntry')}`,
});

export const getFeaturesInUse = defineOperation({
  route: 'GET /dashboard/features',
  summary: 'Get which optional features a brewery uses',
  description: 'The navigation folds the others away.',
  access: teamMember,
  input: z.object({ teamId: id }),
  output: z.object({ features }),
  async run({ team }) {
    const [row] = await runSql<[FeaturesInUse]>(sql`SELECT ${FIELDS} FROM "Team" t WHERE t.id = ${team.id}::uuid`);
    return { features: row };
  },
});
