import { z } from 'zod';
import { teamManager, teamMember } from '#lib/accounts/access.ts';
import { audit, describeChanges, type Watched } from '#lib/core/audit.ts';
import { db, transaction, type Transaction } from '#lib/core/db.ts';
import { clearable, id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';

const accountCodes = z
  .object({
    sales: z.string(),
    delivery: z.string().nullable().describe('Null for the same as sales'),
    deposits: z.string().nullable().describe('Null for the same as sales'),
  })
  .meta({ id: 'AccountCodes' });

export type AccountCodes = z.output<typeof accountCodes>;

// 200 is Sales in Xero's standard chart of accounts.
const DEFAULT_CODES: AccountCodes = { sales: '200', delivery: null, deposits: null };

const AUDITED: Required<Watched<AccountCodes>> = {
  sales: ['the account code for sales'],
  delivery: ['the account code for delivery'],
  deposits: ['the account code for deposits'],
};

const code = z
  .string()
  .trim()
  .regex(/^([A-Za-z0-9][\w ./-]{0,9})?$/, 'Use up to 10 letters and digits, such as 200.');

export async function accountCodesOf(tx: Transaction, teamId: string): Promise<AccountCodes> {
  return (await tx.accountCodes.findUnique({ where: { teamId }, omit: { teamId: true } })) ?? DEFAULT_CODES;
}

export const getAccountCodes = defineOperation({
  route: 'GET /documents/account-codes',
  summary: 'Get the account codes that the export for Xero uses',
  access: teamMember,
  input: z.object({ teamId: id }),
  output: z.object({ accountCodes }),
  run: async ({ team }) => ({ accountCodes: await accountCodesOf(db(), team.id) }),
});

export const updateAccountCodes = defineOperation({
  route: 'PUT /documents/account-codes',
  summary: 'Change the account codes that the export for Xero uses. A field left out is unchanged',
  access: teamManager,
  input: z.object({ teamId: id, sales: code.min(1).optional(), delivery: clearable(code), deposits: clearable(code) }),
  output: z.object({ accountCodes }),
  run: ({ input: { teamId, ...changes } }) =>
    transaction(async (tx) => {
      const before = await accountCodesOf(tx, teamId);
      const create = { teamId, ...changes, sales: changes.sales ?? before.sales };
      const after = await tx.accountCodes.upsert({ where: { teamId }, create, update: changes });
      await audit(tx, teamId, 'money', ...describeChanges(AUDITED, before, after));
      return { accountCodes: after };
    }),
});
