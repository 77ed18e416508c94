import { CATALOGUE_LIMITS } from '#lib/catalog/limits.ts';
import type { Issue } from '#lib/core/errors.ts';
import { valuesOfCell, valuesOfCode } from '#lib/core/spreadsheets/rewritten-codes.ts';
import { cellIssue, quoted } from '#lib/core/spreadsheets/sheet.ts';
import { spellingKey } from '#lib/core/spreadsheets/spelling.ts';
import type { KnownVariant } from './catalogue.ts';
import type { RowWithContainer } from './find-containers.ts';
import { keyOf } from './match-variants.ts';

interface Candidate {
  variant: KnownVariant;
  sku: string;
  key: string;
}

const nameKey = (value: string, name: string | undefined): string =>
  name === undefined ? value : `${value}\n${spellingKey(name)}`;

/**
 * Gives back their stored SKUs to rows in which a spreadsheet program has rewritten them. A rewritten SKU is believed
 * only if the rest of its row agrees, so it can neither rename a beer nor change a format.
 */
export function restoreSkus(rows: RowWithContainer[], variants: KnownVariant[], issues: Issue[]): RowWithContainer[] {
  const inFile = new Set(rows.map(({ sku }) => keyOf(sku)));
  const withSku = variants.flatMap((variant) =>
    variant.sku ? [{ variant, sku: variant.sku, key: keyOf(variant.sku) }] : [],
  );
  const asWritten = Map.groupBy(withSku, ({ key }) => key);
  // A SKU that is whole somewhere in the file was not rewritten. The others are indexed with and without their beer's
  // name, because thousands of barcodes can shorten to the same text.
  const missing = new Map<string, Candidate[]>();
  for (const candidate of withSku.filter(({ key }) => !inFile.has(key))) {
    const { beer, archivedAt } = candidate.variant;
    for (const value of valuesOfCode(candidate.sku)) {
      for (const key of archivedAt ? [nameKey(value, beer.name)] : [value, nameKey(value, beer.name)]) {
        if (!missing.get(key)?.push(candidate)) missing.set(key, [candidate]);
      }
    }
  }

  return rows.flatMap((row) => {
    if (!row.sku) return [row];
    const values = valuesOfCell(row.sku);
    const suspects = (name?: string): Candidate[] =>
      values.flatMap((value) => missing.get(nameKey(value, name))?.slice(0, CATALOGUE_LIMITS.formats.max) ?? []);
    const named = suspects(row.name);
    const [suspect] = named.length > 0 ? named : suspects();
    if (!suspect) return [row];
    const fitting = [...(asWritten.get(keyOf(row.sku)) ?? []), ...named].filter(
      ({ variant: { beer, container, packSize } }) =>
        (!row.name || spellingKey(row.name) === spellingKey(beer.name)) &&
        (row.container ?? container).id === container.id &&
        (row.packSize ?? packSize) === packSize,
    );
    const [first] = fitting;
    if (first && fitting.every(({ key }) => key === first.key)) return [{ ...row, sku: first.sku }];
    const problem = `${quoted(row.sku)} may be what a spreadsheet made of ${quoted(suspect.sku)}, a SKU of ${quoted(suspect.variant.beer.name)}. Format the column as text and type the SKU again, or give the name and container that go with it.`;
    issues.push(cellIssue(row.number, 'sku', problem));
    return [];
  });
}
