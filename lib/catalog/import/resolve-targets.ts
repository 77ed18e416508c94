import { randomUUID } from 'node:crypto';
import { CATALOGUE_LIMITS } from '#lib/catalog/limits.ts';
import type { Container } from '#lib/catalog/schemas.ts';
import { NO_TRAITS } from '#lib/catalog/traits.ts';
import { DEFAULT_ALLERGENS, formatOf } from '#lib/catalog/vocabulary.ts';
import type { Issue } from '#lib/core/errors.ts';
import { cellIssue, quoted } from '#lib/core/spreadsheets/sheet.ts';
import type { Catalogue, KnownBeer, KnownVariant } from './catalogue.ts';
import type { BeerColumn } from './columns.ts';
import type { RowWithContainer } from './find-containers.ts';
import { keyOf, type Matches } from './match-variants.ts';

/** A target is the beer and format that a row is about. If `stored` is missing, the format is new. */
export interface Target {
  row: RowWithContainer;
  beer: KnownBeer;
  container: Container;
  packSize: number;
  stored?: KnownVariant;
}

type Fault = [column: BeerColumn, problem: string];
type Slot = Pick<Target, 'beer' | 'container' | 'packSize'>;

const slotOf = ({ beer, container, packSize }: Slot): string => `${beer.id} ${container.id} ${packSize}`;

/**
 * Finds a beer by the name that it will have after the import, or else by its present name. An unknown name gets a new,
 * unsaved beer.
 */
function beerFinder(
  beers: KnownBeer[],
  { matched }: Matches,
): (row: RowWithContainer, name: string) => KnownBeer | null {
  const newNames = new Map([...matched].flatMap(([{ name }, { beer }]) => (name ? [[beer, name] as const] : [])));
  const byName = new Map([
    ...Map.groupBy(beers, (beer) => keyOf(beer.name)),
    ...Map.groupBy(beers, (beer) => keyOf(newNames.get(beer) ?? beer.name)),
  ]);
  const recipeOf = ({ style, targetAbv }: Partial<KnownBeer>, name: string): string =>
    [keyOf(name), keyOf(style), targetAbv].join('\n');
  const byRecipe = Map.groupBy(beers, (beer) => recipeOf(beer, newNames.get(beer) ?? beer.name));
  return (row, name) => {
    const blank = { style: null, targetAbv: null, tastingNotes: null, inventoryMode: 'manual' as const };
    const namesakes = byName.get(keyOf(name)) ?? [
      { ...blank, ...NO_TRAITS, allergens: DEFAULT_ALLERGENS, id: randomUUID(), name },
    ];
    byName.set(keyOf(name), namesakes);
    const [first, second] = namesakes.length > 1 ? (byRecipe.get(recipeOf(row, name)) ?? []) : namesakes;
    return first && !second ? first : null;
  };
}

/** Finds every row's target, in the file's order. A beer may have each container and pack size only once. */
export function resolveTargets(matches: Matches, { beers, variants }: Catalogue, issues: Issue[]): Target[] {
  const findBeer = beerFinder(beers, matches);
  const occupants = new Map(variants.map((variant) => [slotOf(variant), variant]));
  const formatsOf = Map.groupBy<KnownBeer, Slot>(variants, ({ beer }) => beer);
  const rowAt = new Map([...matches.matched].map(([row, variant]) => [slotOf(variant), row.number]));

  function placeMatched(row: RowWithContainer, stored: KnownVariant): Target | Fault {
    const { container = stored.container, packSize = stored.packSize } = row;
    const target = { row, stored, beer: stored.beer, container, packSize };
    const slot = slotOf(target);
    if (slot === slotOf(stored) || !(occupants.has(slot) || rowAt.has(slot))) return target;
    return [
      'container',
      `this SKU belongs to the ${formatOf(stored)} of ${quoted(stored.beer.name)}, which already has a separate ${formatOf(target)}.`,
    ];
  }

  function placeNew(row: RowWithContainer): Target | Fault {
    const { name, container, packSize = 1 } = row;
    if (!name && row.sku)
      return ['sku', `no beer has the SKU ${quoted(row.sku)}. To add one, give its name, container and price.`];
    if (!name) return ['name', 'give the name of the beer, or its SKU.'];
    if (!container) return ['container', `say which container ${quoted(name)} is in, such as “30 L keg”.`];
    const beer = findBeer(row, name);
    if (!beer)
      return [
        'name',
        `several of your beers are called ${quoted(name)}, and this row could be any of them. Give it a SKU that you use, or rename one beer.`,
      ];
    const target = { row, beer, container, packSize };
    const [earlier, stored] = [rowAt.get(slotOf(target)), occupants.get(slotOf(target))];
    if (earlier)
      return ['container', `row ${earlier} is also the ${formatOf(target)} of ${quoted(name)}. Keep one of the two.`];
    if (stored) return { ...target, stored };
    const formats = formatsOf.get(beer) ?? [];
    const pack = formats.find((format) => format.container === container);
    if (pack && !row.packSize)
      return ['pack size', `${quoted(name)} is sold as ${formatOf(pack)}. Give the pack size, or 1 for singles.`];
    if (formats.length >= CATALOGUE_LIMITS.formats.max)
      return ['container', `a beer can have at most ${CATALOGUE_LIMITS.formats.max} formats.`];
    formatsOf.set(beer, [...formats, target]);
    return target;
  }

  const targets: Target[] = [];
  for (const row of [...matches.matched.keys(), ...matches.unmatched]) {
    const stored = matches.matched.get(row);
    const placed = stored ? placeMatched(row, stored) : placeNew(row);
    if (Array.isArray(placed)) {
      issues.push(cellIssue(row.number, ...placed));
    } else {
      rowAt.set(slotOf(placed), row.number);
      targets.push(placed);
    }
  }
  return targets.sort((a, b) => a.row.number - b.row.number);
}
