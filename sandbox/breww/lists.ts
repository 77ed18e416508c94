import { json, type Reply } from '#sandbox/http/messages.ts';
import { MAIN_SITE, type Order, type Product } from './records.ts';

const DEFAULT_PAGE_SIZE = 50;

export const problem = (status: number, detail: string): Reply => json({ detail }, status);

interface Named {
  id: number;
  name: string;
  code?: string | null;
  obsolete?: boolean;
}

/** Filters are case-sensitive, and unknown ones are ignored. */
export function filterNamed<Row extends Named>(rows: Row[], query: URLSearchParams): Row[] {
  const obsolete = query.get('obsolete');
  const kept = rows.filter(
    (row) =>
      (obsolete === null || String(row.obsolete) === obsolete) &&
      row.name.includes(query.get('name__contains') ?? '') &&
      (row.code ?? '').includes(query.get('code__contains') ?? ''),
  );
  if (query.get('ordering') !== 'name') return kept.sort((a, b) => a.id - b.id);
  // A database may order equal names differently for each page, so paging by name can drop a row.
  const tieBreak = Number(query.get('page') ?? 1) % 2 === 1 ? 1 : -1;
  return kept.sort((a, b) => Number(a.name > b.name) - Number(a.name < b.name) || tieBreak * (a.id - b.id));
}

export function filterOrders(orders: Order[], query: URLSearchParams): Order[] {
  const isSince = (field: 'issue_date' | 'last_modified_at', order: Order): boolean =>
    Date.parse(order[field]) >= Date.parse(query.get(`${field}__gte`) ?? '1970-01-01');
  return orders.filter((order) => isSince('issue_date', order) && isSince('last_modified_at', order));
}

export function listReply<Row extends object>(
  all: Row[],
  url: URL,
  maxPageSize: number,
  present: (row: Row) => object = (row) => row,
): Reply {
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

/** Lists only the sites that have some of the product. */
function stockBySite({ quantity_in_stock_in_format: total, elsewhere = {} }: Product): object[] {
  const atMainSite = Object.values(elsewhere).reduce((rest, quantity) => rest - quantity, total ?? 0);
  return Object.entries({ [MAIN_SITE]: atMainSite, ...elsewhere })
    .filter(([, quantity]) => quantity !== 0)
    .map(([site_name, quantity]) => ({ site_name, quantity }));
}

/** Stock is sent only when asked for. `total_packaged_beer_quantity` looks like stock, and is not. */
export function presentProduct(product: Product, all: Product[], url: URL): object {
  const { quantity_in_stock_in_format, elsewhere, aliasOf, ...fields } = product;
  const stocked = (aliasOf && all.find(({ id }) => id === aliasOf)) || product;
  const asked = url.searchParams.get('include_fields')?.split(',') ?? [];
  return {
    ...fields,
    total_packaged_beer_quantity: product.component_drinks?.reduce((sum, part) => sum + part.quantity_in_product, 0),
    ...(asked.includes('quantity_in_stock_in_format') && {
      quantity_in_stock_in_format: stocked.quantity_in_stock_in_format,
    }),
    ...(asked.includes('quantity_in_stock_in_format_by_site') && {
      quantity_in_stock_in_format_by_site: stockBySite(stocked),
    }),
  };
}
