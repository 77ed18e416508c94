import { randomBytes } from 'node:crypto';
import { now } from '#lib/core/clock.ts';
import { db, type Transaction } from '#lib/core/db.ts';
import type { Table } from '#lib/core/spreadsheets/read-table.ts';
import { Prisma, type StockFigure } from '#prisma/client/client.ts';
import { importLockOf, type KnownVariant } from './catalogue.ts';
import type { ImportColumn } from './columns.ts';

// A file does not say when its stock was counted. So every figure that leaves or arrives in one is recorded, and a
// figure that comes back after the stock has moved is known to be old.

/** This is what can be told of where a file came from. */
interface Origin {
  /** A count has stock and nothing else to change. A list has the brewery's own heading for stock, not the export's. */
  kind: 'export' | 'list' | 'count';
  exportCode?: string;
  hasStock: boolean;
}

export interface TakenFigure {
  variantId: string;
  stock: number;
  changesStock: boolean;
}

/** Says whether a figure that differs from a variant's stock is an old one, rather than a new count. */
export type StaleTest = (variant: KnownVariant, stock: number) => boolean;

/** A figure lists this many of the latest exports that held it. An older export is treated as one without a code. */
const MAX_CODES = 20;
const CODE_IN_NAME = /\d{4}-\d\d-\d\d-([0-9a-f]{6})(?![0-9a-z])/;

export const newExportCode = (): string => randomBytes(3).toString('hex');

export function originOf(fileName: string, { columns }: Table<ImportColumn>): Origin {
  const stock = columns.find(({ column }) => column === 'stock' || column === 'format stock');
  const isCount = !columns.some(({ column }) => ['price', 'format price', 'style', 'abv'].includes(column));
  const kind = isCount ? 'count' : stock?.id === 'stock' ? 'export' : 'list';
  return { kind, exportCode: CODE_IN_NAME.exec(fileName)?.[1], hasStock: stock !== undefined };
}

type Stamp = 'exportedAt' | 'importedAt' | 'changedStockAt';

const latest = (figures: StockFigure[], stamp: Stamp): number =>
  figures.reduce((time, figure) => Math.max(time, Number(figure[stamp])), 0);

function isOld(figure: StockFigure, all: StockFigure[], { kind, exportCode = '' }: Origin): boolean {
  const isInThisExport = ({ exportCodes }: StockFigure): boolean => exportCodes.includes(exportCode);
  if (all.some(isInThisExport)) return isInThisExport(figure);
  if (kind === 'count') return false;
  if (figure.importedAt && Number(figure.importedAt) === latest(all, 'importedAt')) return true;
  if (kind === 'list' || !figure.exportedAt) return false;
  // The file could be any export. Once an import has changed the stock and it has been exported again, the earlier
  // exports are taken to be done with, or a program that does so each day would soon have no figure left to send.
  const changedAt = latest(all, 'changedStockAt');
  return Number(figure.exportedAt) > changedAt || latest(all, 'exportedAt') < changedAt;
}

export async function loadStaleTest(
  tx: Transaction,
  teamId: string,
  origin: Origin,
  overwrite: boolean,
): Promise<StaleTest> {
  const figures = origin.hasStock ? await tx.stockFigure.findMany({ where: { variant: { beer: { teamId } } } }) : [];
  const byVariant = Map.groupBy(figures, ({ variantId }) => variantId);
  return ({ id, beer }, stock) => {
    const all = byVariant.get(id) ?? [];
    const figure = all.find((candidate) => candidate.stock === stock);
    if (!figure) return false;
    // Stock that comes from batches cannot be overwritten, so an old figure is passed over where a new one is refused.
    return beer.inventoryMode === 'managed' || (!overwrite && isOld(figure, all, origin));
  };
}

function upsertFigures(figures: Partial<StockFigure>[], code?: string, after: Prisma.Sql = Prisma.empty): Prisma.Sql {
  const records = figures.map((figure) => ({ ...figure, exportCodes: code ? [code] : [], seenAt: now() }));
  return Prisma.sql`
    INSERT INTO "StockFigure" AS old
    SELECT r.* FROM json_populate_recordset(NULL::"StockFigure", ${JSON.stringify(records)}::json) r ${after}
    ORDER BY r."variantId"
    ON CONFLICT ("variantId", stock) DO UPDATE SET
      "exportCodes" = (excluded."exportCodes" || array_remove(old."exportCodes", excluded."exportCodes"[1]))[1:${MAX_CODES}::int],
      "exportedAt" = coalesce(excluded."exportedAt", old."exportedAt"),
      "importedAt" = coalesce(excluded."importedAt", old."importedAt"),
      "changedStockAt" = coalesce(excluded."changedStockAt", old."changedStockAt"),
      "seenAt" = excluded."seenAt"`;
}

export async function recordExportedFigures(
  teamId: string,
  variants: { id: string; stock: number }[],
  code: string,
): Promise<void> {
  const figures = variants.map(({ id, stock }) => ({ variantId: id, stock, exportedAt: now() }));
  // An import writes the same rows while it holds the variants, so this waits for it rather than risk a deadlock.
  const afterImport = Prisma.sql`, pg_advisory_xact_lock_shared(${importLockOf(teamId)})`;
  await db().$executeRaw(upsertFigures(figures, code, afterImport));
}

export async function recordImportedFigures(tx: Transaction, taken: TakenFigure[], origin: Origin): Promise<void> {
  const time = now();
  const figures = taken.map(({ changesStock, ...figure }) => ({
    ...figure,
    importedAt: time,
    changedStockAt: changesStock ? time : null,
  }));
  await tx.$executeRaw(upsertFigures(figures, origin.exportCode));
}
