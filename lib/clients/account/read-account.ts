import { z } from 'zod';
import { clientReader } from '#lib/clients/access.ts';
import { db } from '#lib/core/db.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { pageOf, pageWindow, paging, toPage } from '#lib/core/paging.ts';
import { OLDEST_FIRST } from '#lib/receivables/allocate.ts';
import { AccountEntryKind } from '#prisma/client/enums.ts';
import { MAX_INVOICES_NAMED } from './record-receipt.ts';
import { accountEntry } from './schemas.ts';

const ledgerLine = accountEntry
  .extend({
    balanceMinor: z.int().describe('After this entry'),
    reversed: z.boolean(),
    isQueried: z.boolean().describe('Its order’s invoice is marked as queried'),
    reversesKind: z.enum(AccountEntryKind).nullable(),
  })
  .meta({ id: 'AccountLedgerLine' });

export type LedgerLine = z.output<typeof ledgerLine>;

export const getClientLedger = defineOperation({
  route: 'GET /clients/:clientId/ledger',
  summary: 'Get a client’s ledger, newest first, with the balance after each entry',
  access: clientReader,
  input: z.object({ clientId: id, ...paging }),
  output: pageOf(ledgerLine),
  async run({ input }) {
    const { clientId } = input;
    const { skip, take } = pageWindow(input);
    const [total, page] = await Promise.all([
      db().accountEntry.count({ where: { clientId } }),
      db().$queryRaw<{ id: string; balanceMinor: number }[]>`
        SELECT id, (sum("amountMinor") OVER (ORDER BY date, sequence))::float8 AS "balanceMinor"
        FROM "AccountEntry" WHERE "clientId" = ${clientId}::uuid ORDER BY date DESC, sequence DESC LIMIT ${take} OFFSET ${skip}`,
    ]);
    const ids = page.map((row) => row.id);
    const entries = await db().accountEntry.findMany({
      where: { OR: [{ id: { in: ids } }, { reversesId: { in: ids } }] },
      include: { order: { select: { invoiceQuery: { select: { orderId: true } } } } },
    });
    const reversed = await db().accountEntry.findMany({
      where: { id: { in: entries.flatMap(({ reversesId }) => reversesId ?? []) } },
      select: { id: true, kind: true },
    });
    const lines = page.flatMap((row) => {
      const entry = entries.find((one) => one.id === row.id);
      if (!entry) return [];
      return {
        ...entry,
        ...row,
        reversed: entries.some(({ reversesId }) => reversesId === row.id),
        isQueried: Boolean(entry.order?.invoiceQuery),
        reversesKind: reversed.find((one) => one.id === entry.reversesId)?.kind ?? null,
      };
    });
    return toPage(input, total, lines);
  },
});

export const listOpenInvoices = defineOperation({
  route: 'GET /clients/:clientId/open-invoices',
  summary: 'List the invoices that a client has still to pay, oldest first',
  description: `Gives the oldest ${MAX_INVOICES_NAMED}.`,
  access: clientReader,
  input: z.object({ clientId: id }),
  output: z.object({ invoices: z.array(accountEntry) }),
  run: async ({ input: { clientId } }) => ({
    invoices: await db().accountEntry.findMany({
      where: { clientId, kind: 'invoice', openMinor: { gt: 0 } },
      orderBy: OLDEST_FIRST,
      take: MAX_INVOICES_NAMED,
    }),
  }),
});
