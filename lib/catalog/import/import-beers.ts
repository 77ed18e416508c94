import { z } from 'zod';
import { teamManager } from '#lib/accounts/access.ts';
import { COUPLER_NAMES, formatOf } from '#lib/catalog/vocabulary.ts';
import { MINUTE } from '#lib/core/clock.ts';
import { db, type Transaction } from '#lib/core/db.ts';
import { plural } from '#lib/core/format.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { planGoodRows } from '#lib/core/spreadsheets/bad-rows.ts';
import { importInput, importReport, uploadTransport } from '#lib/core/spreadsheets/import-fields.ts';
import { readTable } from '#lib/core/spreadsheets/read-table.ts';
import { loadLayouts, rememberLayout } from '#lib/core/spreadsheets/remembered-layouts.ts';
import { rowList } from '#lib/core/spreadsheets/sheet.ts';
import { applyImport } from './apply-import.ts';
import { auditImport } from './audit-import.ts';
import { loadCatalogue, lockCatalogue, type Catalogue } from './catalogue.ts';
import { BEER_TABLE } from './columns.ts';
import { planImport, type ImportPlan } from './plan-import.ts';
import { readBeerRows } from './read-rows.ts';
import { loadStaleTest, originOf, recordImportedFigures } from './stock-figures.ts';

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

const keptFigure = z.object({ row: z.int(), name: z.string(), format: z.string(), inFile: z.int(), stock: z.int() });

const importResult = importReport.extend({
  created: z.int().describe('Variants that are added'),
  updated: z.int().describe('Variants that change, or whose beer does'),
  unchanged: z.int(),
  newBeers: z.int(),
  newBeerIds: z.array(z.string()).describe('They start unpublished. Empty in a dry run.'),
  newContainers: z.array(z.string()),
  changes: z.array(rowChange).describe(`The first ${MAX_LISTED_ROWS} rows that add or change something`),
  kept: z.int().describe('Variants that keep their stock, because it has moved since the figure in the file'),
  keptStock: z.array(keptFigure).describe(`The first ${MAX_LISTED_ROWS} of them`),
});

export type ImportResult = z.output<typeof importResult>;

function stockNotes({ rows, keptStock }: ImportPlan, { syncedIds }: Catalogue): string[] {
  const notes: string[] = [];
  if (keptStock.length > 0) {
    const formats = plural(keptStock.length, 'format keeps its', 'formats keep their');
    notes.push(`${formats} stock: the file has an earlier figure, and the stock has moved since.`);
  }
  const synced = rows
    .filter(({ variant, changes }) => syncedIds.has(variant.id) && changes.some(({ column }) => column === 'stock'))
    .map(({ number }) => number);
  if (synced.length > 0) notes.push(`Rows whose stock Breww will set again at its next sync: ${rowList(synced)}.`);
  return notes;
}

function detailNotes({ rows, couplers }: ImportPlan, { containers }: Catalogue): string[] {
  const notes = containers.flatMap(({ id, name }) => {
    const coupler = couplers.get(id);
    return coupler ? `Every beer in your ${name} will show the coupler ${COUPLER_NAMES[coupler]}.` : [];
  });
  const glutenFree = rows
    .filter(({ variant: { beer } }) => beer.isGlutenFree && beer.allergens.includes('gluten'))
    .filter(({ changes }) => changes.some(({ column }) => column === 'gluten free'))
    .map(({ number }) => number);
  if (glutenFree.length > 0) {
    notes.push(
      `Rows that are gluten-free and still declare gluten, as a beer made from barley must: ${rowList([...new Set(glutenFree)])}. For a beer with no such cereal, untick gluten on its page.`,
    );
  }
  return notes;
}

function present(plan: ImportPlan): Omit<ImportResult, keyof typeof importReport.shape> {
  const { rows, newBeers, newContainers, unchanged, keptStock } = plan;
  const created = rows.filter((row) => row.action === 'create').length;
  return {
    created,
    updated: rows.length - created,
    unchanged,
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
    kept: keptStock.length,
    keptStock: keptStock.slice(0, MAX_LISTED_ROWS).map(({ number, variant, inFile }) => ({
      row: number,
      name: variant.beer.name,
      format: formatOf(variant),
      inFile,
      stock: variant.stock,
    })),
  };
}

const beerImportInput = importInput.extend({
  overwriteStock: z.boolean().default(false).describe('Take every stock figure, even one that looks out of date'),
});

export const importBeers = defineOperation({
  route: 'POST /beers/import',
  summary: 'Import beers, prices and stock from a spreadsheet',
  description:
    'CSV, TSV or .xlsx of up to 5 MB and 20,000 rows, with the columns of the export, or a column of prices for each format. Rows match by SKU, or else by name, container and pack size. A blank cell leaves a value alone. A stock figure that is unchanged since it was exported or imported leaves newer stock alone; send the file under its exported name, which says which export it is. If any row is wrong nothing is stored, unless `skipBadRows` is set. Each issue has a path such as `rows.7.price`.',
  transport: uploadTransport(beerImportInput),
  access: teamManager,
  input: beerImportInput,
  output: importResult,
  async run({ input, team }) {
    const layouts = await loadLayouts(team.id, BEER_TABLE.kind);
    const table = await readTable(input.file, BEER_TABLE, { ...input, layouts });
    const file = readBeerRows(table);
    const origin = originOf(input.file.name, table);

    async function prepare(tx: Transaction): Promise<{ plan: ImportPlan; result: ImportResult }> {
      const catalogue = await loadCatalogue(tx, team.id);
      const isStale = await loadStaleTest(tx, team.id, origin, input.overwriteStock);
      const { skipped, skippedIssues, ...plan } = planGoodRows(file, input.skipBadRows, (rows, issues) =>
        planImport(rows, catalogue, isStale, issues),
      );
      const notes = [...file.notes, ...stockNotes(plan, catalogue), ...detailNotes(plan, catalogue)];
      return {
        plan,
        result: { ...present(plan), skipped, skippedIssues, notes, ignoredColumns: table.ignoredColumns },
      };
    }

    if (input.dryRun) return { ...(await prepare(db())).result, newBeerIds: [] };
    const store = async (tx: Transaction): Promise<ImportResult> => {
      await lockCatalogue(tx, team.id);
      const { plan, result } = await prepare(tx);
      await applyImport(tx, team.id, plan);
      await recordImportedFigures(tx, plan.takenFigures, origin);
      await rememberLayout(tx, team.id, table.layout);
      await auditImport(tx, team.id, plan);
      return result;
    };
    return db().$transaction(store, { timeout: TIME_LIMIT });
  },
});
