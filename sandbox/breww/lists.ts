import { json, type Reply } from '#sandbox/http/messages.ts';
import type { Product } from './records.ts';

const DEFAULT_PAGE_SIZE = 50;

export const problem = (status: number, detail: string): Reply => json({ detail }, status);

interface Named {
  name: string;
  code?: string | null;
  obsolete?: boolean;
}

/** Filters are case-sensitive, and unknown ones are ignored. */
function filtered<Row extends Named>(rows: Row[], query: URLSearchParams): Row[] {
  const obsolete = query.get('obsolete');
  const kept = rows.filter(
    (row) =>
      (obsolete === null || String(row.obsolete) === obsolete) &&
      row.name.includes(query.get('name__contains') ?? '') &&
      (row.code ?? '').includes(query.get('code__contains') ?? ''),
  );
  if (query.get('ordering') !== 'name') return kept;
  return kept.sort((a, b) => Number(a.name > b.name) - Number(a.name < b.name));
}

export function listReply<Row extends Named>(
  rows: Row[],
  url: URL,
  maxPageSize: number,
  present: (row: Row) => object = (row) => row,
): Reply {
  const all = filtered(rows, url.searchParams);
  const size = Math.min(Math.max(0, Number(url.searchParams.get('page_size'))) || DEFAULT_PAGE_SIZE, maxPageSize);
  const page = Number(url.searchParams.get('page') ?? 1);
  const pages = Math.max(1, Math.ceil(all.length / size));
  if (!Number.isInteger(page) || page < 1 || page > pages) return problem(404, 'Invalid page.');
  const linkTo = (target: number): string | null => {
    const link = new URL(url);
    link.searchParams.set('page', String(target));
    return target >= 1 && target <= pages ? link.href : null;
  };
  const results = all.slice((page - 1) * size, page * size).map(present);
  return json({ count: all.length, next: linkTo(page + 1), previous: linkTo(page - 1), results });
}

/** Stock is sent only when asked for. `total_packaged_beer_quantity` looks like stock, and is not. */
export function presentProduct({ quantity_in_stock_in_format, ...product }: Product, url: URL): object {
  const asked = url.searchParams.get('include_fields')?.split(',').includes('quantity_in_stock_in_format');
  const packaged = product.component_drinks?.reduce((total, part) => total + part.quantity_in_product, 0);
  return { ...product, total_packaged_beer_quantity: packaged, ...(asked && { quantity_in_stock_in_format }) };
}
