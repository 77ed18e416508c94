import { z } from 'zod';
import { teamManager } from '#lib/accounts/access.ts';
import { lockClientList } from '#lib/clients/lock-client-list.ts';
import { requireRoomForClients } from '#lib/clients/save-client.ts';
import { MINUTE } from '#lib/core/clock.ts';
import { db, type Transaction } from '#lib/core/db.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { planGoodRows } from '#lib/core/spreadsheets/bad-rows.ts';
import { describeColumns, fileColumns } from '#lib/core/spreadsheets/describe-columns.ts';
import { importInput, importReport, tableInput, uploadTransport } from '#lib/core/spreadsheets/import-fields.ts';
import { readTable } from '#lib/core/spreadsheets/read-table.ts';
import { loadLayouts, rememberLayout } from '#lib/core/spreadsheets/remembered-layouts.ts';
import { applyImport } from './apply-import.ts';
import { CLIENT_TABLE } from './columns.ts';
import { loadClientList } from './known-clients.ts';
import { planImport, type ClientPlan } from './plan-import.ts';
import { readClientRows } from './read-rows.ts';

const MAX_LISTED = 200;
/** This is longer than other transactions get, because a large import may first have to wait for another. */
const TIME_LIMIT = 3 * MINUTE;

const clientChange = z.object({
  row: z.int(),
  action: z.enum(['create', 'update']),
  name: z.string(),
  fields: z.array(z.object({ column: z.string(), from: z.string().nullable(), to: z.string() })),
});

const importResult = importReport.extend({
  created: z.int(),
  updated: z.int(),
  unchanged: z.int(),
  changes: z.array(clientChange).describe(`The first ${MAX_LISTED} clients that are added or changed`),
});

export type ClientImportResult = z.output<typeof importResult>;

export const importClients = defineOperation({
  route: 'POST /clients/import',
  summary: 'Import clients from a spreadsheet',
  description:
    'CSV, TSV or .xlsx of up to 5 MB and 20,000 rows, with a row for each client, or for each of its sites. Only a name is required. Rows match by exported id, or else account code, or else name and postcode. A blank cell leaves a value alone, and no one is emailed. If any row is wrong nothing is stored, unless `skipBadRows` is set. Each issue has a path such as `rows.7.email`.',
  transport: uploadTransport(importInput),
  access: teamManager,
  input: importInput,
  output: importResult,
  async run({ input, team }) {
    const layouts = await loadLayouts(team.id, CLIENT_TABLE.kind);
    const table = await readTable(input.file, CLIENT_TABLE, { ...input, layouts });
    const file = readClientRows(table);

    async function prepare(tx: Transaction): Promise<{ clients: ClientPlan[]; result: ClientImportResult }> {
      const list = await loadClientList(tx, team.id);
      const { clients, notes, ...report } = planGoodRows(file, input.skipBadRows, (rows, issues) =>
        planImport(rows, list, issues),
      );
      const created = clients.filter(({ known }) => !known).length;
      requireRoomForClients(list.clients.length + created);
      const changes = clients.slice(0, MAX_LISTED).map(({ number, known, name, changes: fields }) => ({
        row: number,
        action: known ? ('update' as const) : ('create' as const),
        name,
        fields,
      }));
      const counts = { created, updated: clients.length - created };
      return {
        clients,
        result: {
          ...report,
          ...counts,
          changes,
          notes: [...file.notes, ...notes],
          ignoredColumns: table.ignoredColumns,
        },
      };
    }

    if (input.dryRun) return (await prepare(db())).result;
    const store = async (tx: Transaction): Promise<ClientImportResult> => {
      await lockClientList(tx, team.id);
      const { clients, result } = await prepare(tx);
      await applyImport(tx, team.id, clients);
      await rememberLayout(tx, team.id, table.layout);
      return result;
    };
    return db().$transaction(store, { timeout: TIME_LIMIT });
  },
});

export const readClientColumns = defineOperation({
  route: 'POST /clients/import/columns',
  summary: "List a spreadsheet's columns, and what an import of clients would take each to be",
  description: 'Nothing is stored. Correct it with the `columns` and `headingRow` of the import.',
  transport: uploadTransport(tableInput),
  access: teamManager,
  input: tableInput,
  output: fileColumns,
  async run({ input, team }) {
    const layouts = await loadLayouts(team.id, CLIENT_TABLE.kind);
    return describeColumns(input.file, CLIENT_TABLE, { ...input, layouts });
  },
});
