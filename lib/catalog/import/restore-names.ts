import type { Issue } from '#lib/core/errors.ts';
import { cellIssue, quoted } from '#lib/core/spreadsheets/sheet.ts';
import { plainPunctuation, spellingKey } from '#lib/core/spreadsheets/spelling.ts';
import type { Catalogue } from './catalogue.ts';
import type { RowWithContainer } from './find-containers.ts';
import { keyOf } from './match-variants.ts';

/** Gives each row the spelling that its beer already has, so that "Tom’s Mild" does not become a second "Tom's Mild". */
export function restoreNames(rows: RowWithContainer[], catalogue: Catalogue, issues: Issue[]): RowWithContainer[] {
  const current = catalogue.variants.filter(({ sku, archivedAt }) => sku && !archivedAt);
  const nameBySku = new Map(current.map(({ sku, beer }) => [keyOf(sku), beer.name]));
  const hasKnownSku = (row: RowWithContainer): boolean => nameBySku.has(keyOf(row.sku));

  // A row with a SKU may be correcting the name, so only curly quotes and dashes are undone there.
  const straightened = rows.map((row) => {
    const stored = nameBySku.get(keyOf(row.sku));
    return stored && plainPunctuation(stored) === plainPunctuation(row.name ?? '') ? { ...row, name: stored } : row;
  });
  const known = [...catalogue.beers, ...straightened.filter(hasKnownSku)].flatMap(({ name }) => name ?? []);
  const byKey = new Map(known.map((name) => [keyOf(name), name]));
  const bySpelling = Map.groupBy(byKey.values(), spellingKey);

  return straightened.flatMap((row) => {
    if (!row.name || hasKnownSku(row) || byKey.has(keyOf(row.name))) return [row];
    const spellings = bySpelling.get(spellingKey(row.name)) ?? [row.name];
    bySpelling.set(spellingKey(row.name), spellings);
    const [name = row.name, other] = spellings;
    if (!other) return [{ ...row, name }];
    const problem = `${quoted(row.name)} could be ${quoted(name)} or ${quoted(other)}. Spell it as one of them is spelt.`;
    issues.push(cellIssue(row.number, 'name', problem));
    return [];
  });
}
