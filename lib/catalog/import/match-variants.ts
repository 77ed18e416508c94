import type { Issue } from '#lib/core/errors.ts';
import { cellIssue, quoted, normaliseText } from '#lib/core/spreadsheets/sheet.ts';
import type { KnownVariant } from './catalogue.ts';
import type { RowWithContainer } from './find-containers.ts';

/** Names and SKUs match whatever their case or spacing. */
export const keyOf = (text: string | null | undefined): string => normaliseText(text).toLowerCase();

type MatchKeys = Record<'exact' | 'sku' | 'name' | 'format' | 'recipe', string>;

function matchKeysOf(
  item: Partial<Pick<KnownVariant, 'sku' | 'packSize' | 'priceMinor' | 'stock' | 'container'>>,
  beer: Partial<KnownVariant['beer']>,
): MatchKeys {
  const format = `${item.container?.id} ${item.packSize ?? 1}`;
  const recipe = `${keyOf(beer.style)}\n${beer.targetAbv ?? ''}`;
  const exact = [
    normaliseText(item.sku),
    normaliseText(beer.name),
    normaliseText(beer.style),
    format,
    recipe,
    item.priceMinor,
    item.stock,
  ];
  return { exact: exact.join('\n'), sku: keyOf(item.sku), name: keyOf(beer.name), format, recipe };
}

// These are tried from the strictest match to the loosest, so the other columns tell apart variants that share a SKU or
// name.
const BY_SKU: (keyof MatchKeys)[][] = [
  ['sku', 'name', 'format', 'recipe'],
  ['sku', 'name', 'format'],
  ['sku', 'name'],
  ['sku', 'format'],
  ['sku'],
];
const BY_NAME: (keyof MatchKeys)[][] = [
  ['name', 'format', 'recipe'],
  ['name', 'format'],
];

export interface Matches {
  matched: Map<RowWithContainer, KnownVariant>;
  /** These rows are for formats that do not exist yet. */
  unmatched: RowWithContainer[];
}

/** Pairs rows with variants: by SKU, or else by name, container and pack size. No variant is given to two rows. */
export function matchVariants(rows: RowWithContainer[], variants: KnownVariant[], issues: Issue[]): Matches {
  const stored = variants
    .filter(({ archivedAt }) => !archivedAt)
    .map((variant) => ({ variant, facts: matchKeysOf(variant, variant.beer) }));
  const skuCounts = Map.groupBy(stored, ({ facts }) => facts.sku);
  const waiting = new Map(rows.map((row) => [row, matchKeysOf(row, row)]));
  const free = new Set(stored);
  const matched = new Map<RowWithContainer, KnownVariant>();
  const hasKnownSku = ({ sku }: MatchKeys): boolean => sku !== '' && skuCounts.has(sku);

  function pair(by: (keyof MatchKeys)[], applies: (facts: MatchKeys) => boolean): void {
    if (waiting.size === 0) return;
    const keyFor = (facts: MatchKeys): string => by.map((fact) => facts[fact]).join('\n');
    const groups = Map.groupBy(free, ({ facts }) => keyFor(facts));
    for (const [row, facts] of waiting) {
      const group = (applies(facts) && groups.get(keyFor(facts))) || [];
      // Among identical variants the choice cannot matter, because the row changes nothing.
      const match = group.length === 1 || by.includes('exact') ? group.pop() : undefined;
      if (!match) continue;
      matched.set(row, match.variant);
      waiting.delete(row);
      free.delete(match);
    }
  }

  pair(['exact'], () => true);
  for (const by of BY_SKU) pair(by, hasKnownSku);
  for (const by of BY_NAME) pair(by, (facts) => !hasKnownSku(facts));

  const freeSkus = new Set([...free].map(({ facts }) => facts.sku));
  const rowWithSku = new Map([...matched].map(([row, variant]) => [keyOf(variant.sku), row.number]));
  for (const [row, facts] of waiting) {
    if (!hasKnownSku(facts)) continue;
    const problem = freeSkus.has(facts.sku)
      ? `belongs to several of your formats, and the other columns do not say which this is. Give each its own SKU on the beer's page.`
      : `is also the SKU of row ${rowWithSku.get(facts.sku)}. Give each row its own.`;
    issues.push(cellIssue(row.number, 'sku', `${quoted(row.sku ?? '')} ${problem}`));
    waiting.delete(row);
  }
  return { matched, unmatched: [...waiting.keys()] };
}
