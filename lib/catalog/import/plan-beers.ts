import type { Issue } from '#lib/core/errors.ts';
import { cellIssue, quoted, tidy } from '#lib/core/spreadsheets/sheet.ts';
import type { KnownBeer } from './catalogue.ts';
import { keyOf } from './match-variants.ts';
import type { Target } from './place-rows.ts';

const BEER_COLUMNS = { name: 'name', style: 'style', targetAbv: 'abv' } as const;

type Field = keyof typeof BEER_COLUMNS;

/** The value that a beer's rows agree on. The stored one stays if any row spells it that way. */
function agreed<Name extends Field>(field: Name, beer: KnownBeer, targets: Target[], issues: Issue[]): KnownBeer[Name] {
  const given = targets.flatMap(({ row }) => (row[field] === undefined ? [] : [{ row, text: tidy(row[field]) }]));
  const [first] = given;
  if (!first) return beer[field];
  for (const { row, text } of given.filter((other) => keyOf(other.text) !== keyOf(first.text))) {
    const problem = `${quoted(text)} disagrees with ${quoted(first.text)} in row ${first.row.number}, which is the same beer. Make them the same, or leave one blank.`;
    issues.push(cellIssue(row.number, BEER_COLUMNS[field], problem));
  }
  return given.some(({ text }) => text === tidy(beer[field]))
    ? beer[field]
    : { ...beer, [field]: first.row[field] }[field];
}

/** Each beer that the file mentions, as it will be afterwards. */
export function planBeers(targets: Target[], issues: Issue[]): Map<KnownBeer, KnownBeer> {
  const after = new Map<KnownBeer, KnownBeer>();
  for (const [beer, rows] of Map.groupBy(targets, (target) => target.beer)) {
    const name = agreed('name', beer, rows, issues);
    // Only a SKU can rename a beer: a row found by its name has merely typed it in another case.
    const hasSku = rows.some(({ row, stored }) => row.sku && keyOf(row.sku) === keyOf(stored?.sku));
    const [style, targetAbv] = [agreed('style', beer, rows, issues), agreed('targetAbv', beer, rows, issues)];
    after.set(beer, { ...beer, name: hasSku ? name : beer.name, style, targetAbv });
  }
  return after;
}
