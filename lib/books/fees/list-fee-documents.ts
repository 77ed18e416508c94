import { z } from 'zod';
import { ofOwningTeam, platformStaff, teamMember } from '#lib/accounts/access.ts';
import { dayOf } from '#lib/core/calendar.ts';
import { db } from '#lib/core/db.ts';
import { notFound } from '#lib/core/errors.ts';
import { id, time } from '#lib/core/fields.ts';
import { DEFAULT_TIME_ZONE } from '#lib/core/format.ts';
import { defineOperation, rawReply } from '#lib/core/operation.ts';
import { listFields, pageOf, pageWindow, toPage, type Page } from '#lib/core/paging.ts';
import { RATES } from '#lib/core/rates.ts';
import { searchFilters } from '#lib/core/search/filters.ts';
import { csvReply, pounds } from '#lib/core/spreadsheets/csv-reply.ts';
import { PDF, pdfReply } from '#lib/orders/documents/download-documents.ts';
import { Prisma, type FeeDocument } from '#prisma/client/client.ts';
import { FeeDocumentKind } from '#prisma/client/enums.ts';
import { feeContent, feeDocumentTitle } from './content.ts';
import { drawFeeDocument } from './draw-fee-document.ts';

const feeDocument = z
  .object({
    id: z.string(),
    kind: z.enum(FeeDocumentKind),
    title: z.string().describe('As printed, such as "VAT invoice"'),
    number: z.string().describe("Such as FEE-00042 or HUB-00007. The platform's two series have no gaps."),
    month: z.string().describe('Such as 2026-11, by UK time'),
    teamId: z.string(),
    teamName: z.string(),
    netMinor: z.int(),
    vatMinor: z.int(),
    totalMinor: z.int().describe('Negative if more went back in the month than was taken or paid'),
    issuedAt: time,
    url: z.string().describe('The path of its PDF'),
  })
  .meta({ id: 'FeeDocument' });

export type ListedFeeDocument = z.output<typeof feeDocument>;

const { search, ...pagingFields } = listFields;
const listInput = z.object({ ...pagingFields, kind: z.enum(FeeDocumentKind).optional() });

const teamNameOf = (row: FeeDocument): string => feeContent.parse(row.content).brewery.name;

async function findPage(
  filter: Prisma.FeeDocumentWhereInput,
  input: z.output<typeof listInput>,
  path: string,
): Promise<Page<z.input<typeof feeDocument>>> {
  const { kind, direction = 'desc' } = input;
  const where = { ...filter, kind };
  const orderBy = [{ month: direction }, { kind: 'asc' as const }, { sequence: direction }];
  const [total, rows] = await Promise.all([
    db().feeDocument.count({ where }),
    db().feeDocument.findMany({ where, orderBy, ...pageWindow(input) }),
  ]);
  const results = rows.map((row) => ({
    ...row,
    title: feeDocumentTitle(row),
    teamName: teamNameOf(row),
    url: `${path}/${row.id}`,
  }));
  return toPage(input, total, results);
}

async function download({ input }: { input: { feeDocumentId: string } }): Promise<Response> {
  const row = await db().feeDocument.findUnique({ where: { id: input.feeDocumentId } });
  if (!row) throw notFound('fee invoice');
  return pdfReply(await drawFeeDocument(row), feeContent.parse(row.content).platform.name, row.number);
}

export const listFeeDocuments = defineOperation({
  route: 'GET /fee-invoices',
  summary: "List the platform's monthly invoices to a brewery for its fees, and the brewery's statements as a hub",
  access: teamMember,
  input: listInput.extend({ teamId: id }),
  output: pageOf(feeDocument),
  run: ({ input }) => findPage({ teamId: input.teamId }, input, '/api/fee-invoices'),
});

export const getFeeDocument = defineOperation({
  route: 'GET /fee-invoices/:feeDocumentId',
  summary: 'Get a fee invoice or a hub statement, as a PDF',
  access: ofOwningTeam('member', 'fee invoice', ({ feeDocumentId }: { feeDocumentId: string }) =>
    db().feeDocument.findUnique({ where: { id: feeDocumentId }, select: { teamId: true } }),
  ),
  rateLimit: [RATES.documents],
  input: z.object({ feeDocumentId: id }),
  output: rawReply(PDF),
  run: download,
});

export const listPlatformFeeDocuments = defineOperation({
  route: 'GET /platform/fee-invoices',
  summary: "List every brewery's fee invoices and hub statements. `search` looks for a brewery",
  access: platformStaff,
  input: listInput.extend({ search }),
  output: pageOf(feeDocument),
  async run({ input }) {
    const AND = await searchFilters(input.search, { table: 'Team', where: Prisma.sql`true` });
    return findPage({ team: { AND } }, input, '/api/platform/fee-invoices');
  },
});

export const getPlatformFeeDocument = defineOperation({
  route: 'GET /platform/fee-invoices/:feeDocumentId',
  summary: "Get any brewery's fee invoice or hub statement, as a PDF",
  access: platformStaff,
  rateLimit: [RATES.documents],
  input: z.object({ feeDocumentId: id }),
  output: rawReply(PDF),
  run: download,
});

export const exportFeeInvoices = defineOperation({
  route: 'GET /platform/fee-invoices/export',
  summary: "Download the platform's fee invoices as CSV, for its own VAT return",
  description: 'A row an invoice, by number, in pounds.',
  access: platformStaff,
  rateLimit: [RATES.exports],
  input: z.object({}),
  output: rawReply('text/csv'),
  run: () =>
    csvReply<FeeDocument>({
      name: ['fee invoices'],
      columns: {
        number: (row) => row.number,
        date: (row) => dayOf(row.issuedAt, DEFAULT_TIME_ZONE),
        month: (row) => row.month,
        brewery: teamNameOf,
        net: (row) => pounds(row.netMinor),
        vat: (row) => pounds(row.vatMinor),
        total: (row) => pounds(row.totalMinor),
      },
      fetchRows: (last, take) =>
        db().feeDocument.findMany({
          where: { kind: 'fee_invoice', sequence: { gt: last?.sequence ?? 0 } },
          orderBy: { sequence: 'asc' },
          take,
        }),
    }),
});
