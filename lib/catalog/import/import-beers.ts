import { z } from 'zod';
import { teamManager } from '#lib/accounts/access.ts';
import { formatOf } from '#lib/catalog/vocabulary.ts';
import { MINUTE } from '#lib/core/clock.ts';
import { db, type Transaction } from '#lib/core/db.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { MAX_FILE_BYTES } from '#lib/core/spreadsheets/limits.ts';
import { applyImport } from './apply-import.ts';
import { auditImport } from './audit-import.ts';
import { loadCatalogue, lockCatalogue } from './catalogue.ts';
import { planImport, type ImportPlan } from './plan-import.ts';
import { readBeerFile, type BeerFile } from './read-rows.ts';

const MAX_LISTED_ROWS = 200;
/** This is longer than other transactions get, because a large import may first have to wait for another. */
const TIME_LIMIT = 2 * MINUTE;

const rowChange = z.object({
  row: z.int(),
  action: z.enum(['create', 'update']),
  name: z.string(),
  format: z.string(),
  fields: z.array(z.object({ column: z.string(), from: z.string().nullable(), to: z.string() })),
});

const importResult = z.object({
  created: z.int().describe('Rows that add a variant'),
  updated: z.int().describe('Rows that change a variant or its beer'),
  unchanged: z.int(),
  newBeers: z.int(),
  newBeerIds: z.array(z.string()).describe('They start unpublished. Empty in a dry run.'),
  newContainers: z.array(z.string()),
  changes: z.array(rowChange).describe(`The first ${MAX_LISTED_ROWS} rows that add or change something`),
  notes: z.array(z.string()).describe('Sheets, columns and rows that were passed over'),
});

export type ImportResult = z.output<typeof importResult>;

function present({ rows, newBeers, newContainers }: ImportPlan, file: BeerFile): ImportResult {
  const created = rows.filter((row) => row.action === 'create').length;
  return {
    created,
    updated: rows.length - created,
    unchanged: file.rows.length - rows.length,
    newBeers: newBeers.length,
    newBeerIds: newBeers.map((beer) => beer.id),
    newContainers: newContainers.map((container) => container.name),
    changes: rows.slice(0, MAX_LISTED_ROWS).map(({ number, action, variant, changes }) => ({
      row: number,
      action,
      name: variant.beer.name,
      format: formatOf(variant),
      fields: changes,
    })),
    notes: file.notes,
  };
}

export const importBeers = defineOperation({
  route: 'POST /beers/import',
  summary: 'Import beers, prices and stock from a spreadsheet',
  description:
    'CSV, TSV or .xlsx of up to 5 MB and 20,000 rows, with the columns of the export. Rows match by SKU, or else by name, container and pack size. A blank cell leaves a value alone. If any row is wrong nothing is stored, and each issue has a path such as `rows.7.price`.',
  transport: { query: ['teamId', 'dryRun'], upload: { field: 'file', maxBytes: MAX_FILE_BYTES } },
  access: teamManager,
  input: z.object({ teamId: id, dryRun: z.boolean().default(false), file: z.file().max(MAX_FILE_BYTES) }),
  output: importResult,
  async run({ input, team }) {
    const file = await readBeerFile(input.file);
    if (input.dryRun) return { ...present(planImport(file, await loadCatalogue(db(), team.id)), file), newBeerIds: [] };
    const store = async (tx: Transaction): Promise<ImportResult> => {
      await lockCatalogue(tx, team.id);
      const plan = planImport(file, await loadCatalogue(tx, team.id));
      await applyImport(tx, team.id, plan);
      await auditImport(tx, team.id, plan);
      return present(plan, file);
    };
    return db().$transaction(store, { timeout: TIME_LIMIT });
  },
});
