import { TRAITS, veganConflict, yesOrNo } from '#lib/catalog/traits.ts';
import type { Issue } from '#lib/core/errors.ts';
import { cellIssue, quoted, normaliseText } from '#lib/core/spreadsheets/sheet.ts';
import type { KnownBeer } from './catalogue.ts';
import { keyOf } from './match-variants.ts';
import type { Target } from './resolve-targets.ts';

const BEER_COLUMNS = {
  name: 'name',
  style: 'style',
  targetAbv: 'abv',
  isVegan: 'vegan',
  isGlutenFree: 'gluten free',
  isUnfined: 'unfined',
} as const;

type Field = keyof typeof BEER_COLUMNS;

const textOf = (value: KnownBeer[Field]): string =>
  typeof value === 'boolean' ? yesOrNo(value) : normaliseText(value);

/** Returns the value that a beer's rows agree on. The stored spelling is kept if any row uses it. */
function agreedValue<Name extends Field>(
  field: Name,
  beer: KnownBeer,
  targets: Target[],
  issues: Issue[],
): KnownBeer[Name] {
  const given = targets.flatMap(({ row }) => (row[field] === undefined ? [] : [{ row, text: textOf(row[field]) }]));
  const [first] = given;
  if (!first) return beer[field];
  for (const { row, text } of given.filter((other) => keyOf(other.text) !== keyOf(first.text))) {
    const problem = `${quoted(text)} disagrees with ${quoted(first.text)} in row ${first.row.number}, which is the same beer. Make them the same, or leave one blank.`;
    issues.push(cellIssue(row.number, BEER_COLUMNS[field], problem));
  }
  return given.some(({ text }) => text === textOf(beer[field]))
    ? beer[field]
    : { ...beer, [field]: first.row[field] }[field];
}

/** Maps each beer that the file mentions to what it will be after the import. */
export function planBeers(targets: Target[], issues: Issue[]): Map<KnownBeer, KnownBeer> {
  const after = new Map<KnownBeer, KnownBeer>();
  for (const [beer, rows] of Map.groupBy(targets, (target) => target.beer)) {
    const name = agreedValue('name', beer, rows, issues);
    // Only a SKU can rename a beer: a row found by its name has merely typed it in another case.
    const hasSku = rows.some(({ row, stored }) => row.sku && keyOf(row.sku) === keyOf(stored?.sku));
    const [style, targetAbv] = [agreedValue('style', beer, rows, issues), agreedValue('targetAbv', beer, rows, issues)];
    const planned = { ...beer, name: hasSku ? name : beer.name, style, targetAbv };
    for (const trait of TRAITS) planned[trait] = agreedValue(trait, beer, rows, issues);
    const conflict = veganConflict(planned);
    for (const { row } of conflict ? rows.filter(({ row }) => row.isVegan) : []) {
      const problem = `${quoted(beer.name)} cannot be marked so. ${conflict} Check the allergens on its page.`;
      issues.push(cellIssue(row.number, 'vegan', problem));
    }
    after.set(beer, planned);
  }
  return after;
}
