import { z } from 'zod';
import { teamMember } from '#lib/accounts/access.ts';
import { db } from '#lib/core/db.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { listFields, pageOf, pageWindow, paging, toPage } from '#lib/core/paging.ts';
import { searchFilters } from '#lib/core/search/filters.ts';
import { ofTeam } from '#lib/core/search/read-search.ts';
import type { Prisma } from '#prisma/client/client.ts';
import { matchWaiting, type Waiting } from './match-waiting.ts';
import { isSure, presentSettled, presentWaiting, tallyOf } from './present.ts';
import { bankLine, lineStatus, tally, type BankLineView } from './schemas.ts';

const SETTLED = {
  confirmed: { receiptId: { not: null } },
  set_aside: { setAsideAt: { not: null } },
} satisfies Record<string, Prisma.BankLineWhereInput>;

type Window = ReturnType<typeof pageWindow>;
type Found = [total: number, results: BankLineView[]];

async function findSettled(where: Prisma.BankLineWhereInput, window: Window): Promise<Found> {
  const [total, lines] = await Promise.all([
    db().bankLine.count({ where }),
    db().bankLine.findMany({ where, orderBy: [{ date: 'desc' }, { id: 'asc' }], ...window }),
  ]);
  const receipts = await db().accountEntry.findMany({
    where: { id: { in: lines.flatMap(({ receiptId }) => receiptId ?? []) } },
    select: { id: true, clientId: true, date: true, client: { select: { name: true } } },
  });
  const byId = new Map(receipts.map((receipt) => [receipt.id, { ...receipt, clientName: receipt.client.name }]));
  return [total, lines.map((line) => presentSettled(line, byId.get(line.receiptId ?? '')))];
}

async function findWaiting(
  { lines, clientNames }: Waiting,
  search: Prisma.BankLineWhereInput | undefined,
  { skip, take }: Window,
): Promise<Found> {
  const hits =
    search &&
    (await db().bankLine.findMany({ where: { ...search, receiptId: null, setAsideAt: null }, select: { id: true } }));
  const ids = hits && new Set(hits.map((hit) => hit.id));
  const found = ids ? lines.filter((line) => ids.has(line.id)) : lines;
  return [found.length, found.slice(skip, skip + take).map((line) => presentWaiting(line, clientNames))];
}

const summary = z.object({ sure: tally, toCheck: tally, confirmedCount: z.int(), setAsideCount: z.int() });

export const listBankLines = defineOperation({
  route: 'GET /bank-lines',
  summary: 'List the payments in from bank statements, newest first, with their matches',
  access: teamMember,
  input: z.object({
    teamId: id,
    ...paging,
    search: listFields.search,
    status: lineStatus.optional().describe('By default, those that are `sure` and those that are `to_check`'),
  }),
  output: pageOf(bankLine).extend({ summary: summary.describe('Of every line, whatever the status and search') }),
  async run({ input }) {
    const { teamId, status, search } = input;
    const [waiting, confirmedCount, setAsideCount, terms] = await Promise.all([
      matchWaiting(db(), teamId),
      db().bankLine.count({ where: { teamId, ...SETTLED.confirmed } }),
      db().bankLine.count({ where: { teamId, ...SETTLED.set_aside } }),
      searchFilters(search, { ...ofTeam('BankLine', teamId), newestBy: 'date' }),
    ]);
    const groups = { sure: waiting.lines.filter(isSure), to_check: waiting.lines.filter((line) => !isSure(line)) };
    const where = { teamId, AND: terms };
    const [total, results] =
      status === 'confirmed' || status === 'set_aside'
        ? await findSettled({ ...where, ...SETTLED[status] }, pageWindow(input))
        : await findWaiting(
            { ...waiting, lines: status ? groups[status] : waiting.lines },
            search ? where : undefined,
            pageWindow(input),
          );
    return {
      ...toPage(input, total, results),
      summary: { sure: tallyOf(groups.sure), toCheck: tallyOf(groups.to_check), confirmedCount, setAsideCount },
    };
  },
});
