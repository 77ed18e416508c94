import { yesOrNo } from '#lib/catalog/traits.ts';
import { COUPLER_NAMES } from '#lib/catalog/vocabulary.ts';
import { formatMoney } from '#lib/core/format.ts';
import type { KnownVariant } from './catalogue.ts';
import type { BeerColumn } from './columns.ts';
import type { RowWithContainer } from './find-containers.ts';

export interface Change {
  column: BeerColumn | 'status';
  from: string | null;
  to: string;
}

const SHOWN: [BeerColumn, keyof RowWithContainer, (variant: KnownVariant) => string | null][] = [
  ['name', 'name', ({ beer }) => beer.name],
  ['style', 'style', ({ beer }) => beer.style],
  ['abv', 'targetAbv', ({ beer }) => (beer.targetAbv === null ? null : `${beer.targetAbv}%`)],
  ['container', 'container', ({ container }) => container.name],
  ['pack size', 'packSize', ({ packSize }) => String(packSize)],
  ['price', 'priceMinor', ({ priceMinor }) => formatMoney(priceMinor)],
  ['stock', 'stock', ({ stock }) => String(stock)],
  ['sku', 'sku', ({ sku }) => sku],
  ['vegan', 'isVegan', ({ beer }) => yesOrNo(beer.isVegan)],
  ['gluten free', 'isGlutenFree', ({ beer }) => yesOrNo(beer.isGlutenFree)],
  ['unfined', 'isUnfined', ({ beer }) => yesOrNo(beer.isUnfined)],
  ['coupler', 'coupler', ({ container }) => container.coupler && COUPLER_NAMES[container.coupler]],
];

/** Describes what a row's own cells change, in the words that the preview shows. */
export function changesBetween(before: KnownVariant | undefined, after: KnownVariant, row: RowWithContainer): Change[] {
  const changes: Change[] = before?.archivedAt ? [{ column: 'status', from: 'Archived', to: 'Restored' }] : [];
  for (const [column, field, show] of SHOWN) {
    if (row[field] === undefined) continue;
    const [from, to] = [before ? show(before) : null, show(after)];
    if (to !== null && to !== from) changes.push({ column, from, to });
  }
  return changes;
}
