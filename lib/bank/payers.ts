import { z } from 'zod';
import { teamMember } from '#lib/accounts/access.ts';
import { db } from '#lib/core/db.ts';
import { id, time } from '#lib/core/fields.ts';
import { defineOperation, noContent } from '#lib/core/operation.ts';
import { listFields, pageOf, pageWindow, paging, toPage } from '#lib/core/paging.ts';
import { searchFilters } from '#lib/core/search/filters.ts';
import { ofTeam } from '#lib/core/search/read-search.ts';
import { payerManager } from './access.ts';

const bankPayer = z
  .object({
    id: z.string(),
    name: z.string(),
    clientId: z.string().nullable().describe('Null for a payer whose money is always set aside'),
    clientName: z.string().nullable(),
    createdAt: time,
  })
  .meta({ id: 'BankPayer' });

export type BankPayerView = z.output<typeof bankPayer>;

export const listBankPayers = defineOperation({
  route: 'GET /bank-payers',
  summary: "List the payers' names that are remembered from bank statements",
  access: teamMember,
  input: z.object({ teamId: id, ...paging, search: listFields.search }),
  output: pageOf(bankPayer),
  async run({ input }) {
    const { teamId } = input;
    const where = { teamId, AND: await searchFilters(input.search, ofTeam('BankPayer', teamId)) };
    const [total, payers] = await Promise.all([
      db().bankPayer.count({ where }),
      db().bankPayer.findMany({
        where,
        include: { client: { select: { name: true } } },
        orderBy: [{ key: 'asc' }, { id: 'asc' }],
        ...pageWindow(input),
      }),
    ]);
    return toPage(
      input,
      total,
      payers.map((payer) => ({ ...payer, clientName: payer.client?.name ?? null })),
    );
  },
});

export const forgetBankPayer = defineOperation({
  route: 'DELETE /bank-payers/:bankPayerId',
  summary: "Forget a payer's name",
  description: 'Payments that are confirmed or set aside stay so.',
  status: 204,
  access: payerManager,
  input: z.object({ bankPayerId: id }),
  output: noContent,
  async run({ input }) {
    await db().bankPayer.deleteMany({ where: { id: input.bankPayerId } });
  },
});
