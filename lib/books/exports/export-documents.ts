import { z } from 'zod';
import { teamMember } from '#lib/accounts/access.ts';
import { entriesIn, PERIOD_RULE, periodInput, periodName, type Period } from '#lib/books/entries.ts';
import { XERO_ROWS } from '#lib/books/limits.ts';
import type { ActorTeam } from '#lib/core/caller.ts';
import { downloadReply } from '#lib/core/download-reply.ts';
import { defineOperation, rawReply } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import type { Prisma } from '#prisma/client/client.ts';
import { ExportFormat } from '#prisma/client/enums.ts';
import { salesCsv } from './sales-csv.ts';
import { xeroReply } from './xero.ts';

export const exportFormat = z.enum(ExportFormat);

export function salesReply(
  team: ActorTeam,
  period: Period & { format: ExportFormat },
  filter: Prisma.BookEntryWhereInput,
): Promise<Response> {
  const where = { ...entriesIn(period), ...filter };
  if (period.format === 'xero') return xeroReply(team.id, periodName(team.slug, 'xero', period), where);
  return downloadReply(periodName(team.slug, 'sales', period), 'csv', salesCsv(where));
}

export const exportDocuments = defineOperation({
  route: 'GET /documents/export',
  summary: 'Download invoices and credit notes as CSV, with a row for each line',
  description:
    `${PERIOD_RULE} Amounts are in pounds, and credit notes are negative. One whose refund failed is reversed on the day ` +
    `that it did. \`xero\` is Xero's import layout, and has not been tried in Xero; past ${XERO_ROWS} rows it is a ZIP of ` +
    'several files. This marks nothing as exported: `POST /documents/exports` does.',
  access: teamMember,
  rateLimit: [RATES.exports],
  input: periodInput.extend({
    format: exportFormat.default('csv'),
    exported: z.boolean().optional().describe('False for only what has not been marked as exported'),
  }),
  output: rawReply('text/csv'),
  run: ({ input: { exported, ...period }, team }) =>
    salesReply(team, period, exported === undefined ? {} : { exportId: exported ? { not: null } : null }),
});
