import { randomUUID } from 'node:crypto';
import { requireUnderLimit } from '#lib/catalog/limits.ts';
import type { Container } from '#lib/catalog/schemas.ts';
import { beerTraits } from '#lib/catalog/traits.ts';
import type { Coupler } from '#lib/catalog/vocabulary.ts';
import type { Issue } from '#lib/core/errors.ts';
import { damageTo } from '#lib/core/spreadsheets/rewritten-codes.ts';
import { cellIssue, quoted, normaliseText } from '#lib/core/spreadsheets/sheet.ts';
import type { Catalogue, KnownBeer, KnownVariant } from './catalogue.ts';
import { changesBetween, type Change } from './describe-changes.ts';
import { findContainers } from './find-containers.ts';
import { keyOf, matchVariants } from './match-variants.ts';
import { planCouplers } from './plan-couplers.ts';
import { resolveTargets, type Target } from './resolve-targets.ts';
import { planBeers } from './plan-beers.ts';
import type { BeerRow } from './read-rows.ts';
import { restoreNames } from './restore-names.ts';
import { restoreSkus } from './restore-skus.ts';
import type { StaleTest, TakenFigure } from './stock-figures.ts';

export interface RowPlan {
  number: number;
  action: 'create' | 'update';
  variant: KnownVariant;
  changes: Change[];
}

/** This is a row whose stock figure is out of date, and is passed over. */
interface KeptStock {
  number: number;
  variant: KnownVariant;
  inFile: number;
}

/** The containers, beers, couplers and rows are only what is new or different. */
export interface ImportPlan {
  newContainers: Container[];
  newBeers: KnownBeer[];
  changedBeers: KnownBeer[];
  /** These are keyed by container id. */
  couplers: Map<string, Coupler>;
  rows: RowPlan[];
  unchanged: number;
  keptStock: KeptStock[];
  takenFigures: TakenFigure[];
}

const FORMULA_ERROR = /^#(?:N\/A|REF!|VALUE!|NAME\?|DIV\/0!|NUM!|NULL!|SPILL!|ERROR!)$/;

function skuAfter({ row, stored }: Target): string | null {
  const before = stored?.sku ?? null;
  return row.sku === undefined || keyOf(row.sku) === keyOf(before) ? before : row.sku;
}

function variantAfter(target: Target, beer: KnownBeer, coupler: Coupler | undefined): KnownVariant {
  const { row, stored, packSize } = target;
  const container = coupler ? { ...target.container, coupler } : target.container;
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
    const damage = column === 'sku' && damageTo(to);
    if (damage) yield cellIssue(row.number, column, `${quoted(to)} ${damage}`);
  }
}

/** A wrong SKU beside the name of another beer would otherwise give two beers that name. */
function* renamingProblems(targets: Target[], after: Map<KnownBeer, KnownBeer>, stored: KnownBeer[]): Generator<Issue> {
  const unrenamed = stored.filter((beer) => keyOf(after.get(beer)?.name ?? beer.name) === keyOf(beer.name));
  const names = new Set(unrenamed.map(({ name }) => keyOf(name)));
  for (const { row, beer } of targets) {
    if (!row.sku || keyOf(row.name) === keyOf(beer.name) || !names.has(keyOf(row.name))) continue;
    const problem = `${quoted(row.sku)} belongs to ${quoted(beer.name)}, and you already have a beer called ${quoted(row.name ?? '')}. Check the SKU and the name.`;
    yield cellIssue(row.number, 'sku', problem);
  }
}

/** Works out what rows would change, without changing it. The plan is of no use if it adds to `issues`. */
export function planImport(fileRows: BeerRow[], catalogue: Catalogue, isStale: StaleTest, issues: Issue[]): ImportPlan {
  const { rows: placed, added } = findContainers(fileRows, catalogue.containers, issues);
  const restored = restoreNames(restoreSkus(placed, catalogue.variants, issues), catalogue, issues);
  const targets = resolveTargets(matchVariants(restored, catalogue.variants, issues), catalogue, issues);
  const beers = planBeers(targets, issues);
  const couplers = planCouplers(targets, issues);
  for (const issue of renamingProblems(targets, beers, catalogue.beers)) issues.push(issue);

  const rows: RowPlan[] = [];
  const keptStock: KeptStock[] = [];
  const takenFigures: TakenFigure[] = [];
  const rowGivenSku = new Map<string, number>();
  for (const target of targets) {
    const { row, stored } = target;
    const variant = variantAfter(target, beers.get(target.beer) ?? target.beer, couplers.get(target.container.id));
    if (stored && variant.stock !== stored.stock && isStale(stored, variant.stock)) {
      keptStock.push({ number: row.number, variant, inFile: variant.stock });
      variant.stock = stored.stock;
    } else if (row.stock !== undefined) {
      takenFigures.push({ variantId: variant.id, stock: row.stock, changesStock: row.stock !== stored?.stock });
    }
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

  const known = new Set(catalogue.beers);
  const wording = (beer: KnownBeer): string =>
    [beer.name, beer.style, beer.targetAbv, ...beerTraits(beer)].map(normaliseText).join('\n');
  const newBeers = [...beers].flatMap(([before, after]) => (known.has(before) ? [] : [after]));
  const changedBeers = [...beers].flatMap(([before, after]) =>
    known.has(before) && wording(before) !== wording(after) ? [after] : [],
  );
  if (newBeers.length > 0 && issues.length === 0) requireUnderLimit('beers', catalogue.beerCount, newBeers.length);
  return {
    newContainers: added,
    newBeers,
    changedBeers,
    couplers,
    rows,
    unchanged: targets.length - rows.length,
    keptStock,
    takenFigures,
  };
}
