import { randomUUID } from 'node:crypto';
import { requireUnderLimit } from '#lib/catalog/limits.ts';
import type { Container } from '#lib/catalog/schemas.ts';
import { AppError, type Issue } from '#lib/core/errors.ts';
import { plural } from '#lib/core/format.ts';
import { cellIssue, quoted, normaliseText } from '#lib/core/spreadsheets/sheet.ts';
import type { Catalogue, KnownBeer, KnownVariant } from './catalogue.ts';
import { changesBetween, type Change } from './describe-changes.ts';
import { findContainers } from './find-containers.ts';
import { keyOf, matchVariants } from './match-variants.ts';
import { resolveTargets, type Target } from './resolve-targets.ts';
import { planBeers } from './plan-beers.ts';
import type { BeerFile } from './read-rows.ts';

export interface RowPlan {
  number: number;
  action: 'create' | 'update';
  variant: KnownVariant;
  changes: Change[];
}

/** The plan holds only what is new or different. */
export interface ImportPlan {
  newContainers: Container[];
  newBeers: KnownBeer[];
  changedBeers: KnownBeer[];
  rows: RowPlan[];
}

const MAX_ISSUES = 100;
const FORMULA_ERROR = /^#(?:N\/A|REF!|VALUE!|NAME\?|DIV\/0!|NUM!|NULL!|SPILL!|ERROR!)$/;
const SHORTENED_NUMBER = /^\d[.,]\d+E\+\d+$/i;

function skuAfter({ row, stored }: Target): string | null {
  const before = stored?.sku ?? null;
  // Excel drops the zeros from 00123 on opening a CSV file.
  const isSame = keyOf(row.sku) === keyOf(before) || row.sku === before?.replace(/^0+(?=\d+$)/, '');
  return row.sku === undefined || isSame ? before : row.sku;
}

function variantAfter(target: Target, beer: KnownBeer): KnownVariant {
  const { row, stored, container, packSize } = target;
  const { priceMinor = stored?.priceMinor ?? 0, stock = stored?.stock ?? 0 } = row;
  const id = stored?.id ?? randomUUID();
  return { id, beer, container, packSize, priceMinor, stock, sku: skuAfter(target), archivedAt: null };
}

function* problemsOf({ row, stored }: Target, after: KnownVariant, changes: Change[]): Generator<Issue> {
  if (!stored && row.priceMinor === undefined) yield cellIssue(row.number, 'price', 'a new format needs a price.');
  const stock = stored?.stock ?? 0;
  if (after.beer.inventoryMode === 'managed' && after.stock !== stock) {
    const problem = `${quoted(after.beer.name)} gets its stock from batches. Leave this cell blank, or at ${stock}.`;
    yield cellIssue(row.number, 'stock', problem);
  }
  for (const { column, to } of changes) {
    if (FORMULA_ERROR.test(to)) yield cellIssue(row.number, column, `${quoted(to)} is an error from a formula.`);
    if (column === 'sku' && SHORTENED_NUMBER.test(to)) {
      const problem = `${quoted(to)} is a long number that the spreadsheet has shortened. Format the column as text and type it again.`;
      yield cellIssue(row.number, column, problem);
    }
  }
}

function importError(issues: Issue[]): AppError {
  const rowOf = ({ path }: Issue): number => Number(path.split('.')[1]);
  const sorted = issues.toSorted((a, b) => rowOf(a) - rowOf(b));
  const others = issues.length > 1 ? ` The file has ${plural(issues.length - 1, 'other problem')}.` : '';
  return new AppError('invalid_input', `${sorted[0]?.message}${others}`, { issues: sorted.slice(0, MAX_ISSUES) });
}

/** Works out what a file would change, without changing it. Throws with every problem that it finds. */
export function planImport(file: BeerFile, catalogue: Catalogue): ImportPlan {
  const issues = [...file.issues];
  const { rows: placed, added } = findContainers(file.rows, catalogue.containers, issues);
  const targets = resolveTargets(matchVariants(placed, catalogue.variants, issues), catalogue, issues);
  const beers = planBeers(targets, issues);

  const rows: RowPlan[] = [];
  const rowGivenSku = new Map<string, number>();
  for (const target of targets) {
    const { row, stored } = target;
    const variant = variantAfter(target, beers.get(target.beer) ?? target.beer);
    const changes = changesBetween(stored, variant, row);
    issues.push(...problemsOf(target, variant, changes));
    if (variant.sku && variant.sku !== stored?.sku) {
      const earlier = rowGivenSku.get(keyOf(variant.sku));
      const problem = `${quoted(variant.sku)} is also the SKU of row ${earlier}. Give each row its own.`;
      if (earlier) issues.push(cellIssue(row.number, 'sku', problem));
      else rowGivenSku.set(keyOf(variant.sku), row.number);
    }
    if (changes.length > 0) rows.push({ number: row.number, action: stored ? 'update' : 'create', variant, changes });
  }
  if (issues.length > 0) throw importError(issues);

  const known = new Set(catalogue.beers);
  const wording = ({ name, style, targetAbv }: KnownBeer): string =>
    [name, style, targetAbv].map(normaliseText).join('\n');
  const newBeers = [...beers].flatMap(([before, after]) => (known.has(before) ? [] : [after]));
  const changedBeers = [...beers].flatMap(([before, after]) =>
    known.has(before) && wording(before) !== wording(after) ? [after] : [],
  );
  if (newBeers.length > 0) requireUnderLimit('beers', catalogue.beerCount, newBeers.length);
  return { newContainers: added, newBeers, changedBeers, rows };
}
