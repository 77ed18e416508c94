import { z } from 'zod';
import { config } from '#lib/core/config.ts';
import { log } from '#lib/core/log.ts';
import type { BrewwClient } from './client.ts';
import { BrewwError, unreadableReply } from './errors.ts';

export const MAX_RECORDS = 10_000;
const MAX_PAGES = 200;

export type OnProgress = (done: number, total: number) => Promise<void>;

export interface List<Row> {
  rows: Row[];
  pages: number;
  /** It is true when reading stopped at our limit and Breww has more records. */
  truncated: boolean;
  /** It is false if the list shifted between pages, so that a record may have been missed. */
  isConsistent: boolean;
}

interface ListRequest<Row> {
  path: string;
  query: Record<string, string>;
  row: z.ZodType<Row>;
  onProgress?: OnProgress;
}

/** Only the query of a `next` link is used, and only if the link is Breww's own. */
function queryOf(next: string): Record<string, string> {
  const { apiUrl } = config().breww;
  const url = URL.parse(next, apiUrl);
  if (url?.origin !== new URL(apiUrl).origin) {
    throw new BrewwError('bad_reply', 'Breww pointed to another address for its next page, so reading stopped.');
  }
  return Object.fromEntries(url.searchParams);
}

export async function readList<Row extends { id: string }>(
  client: BrewwClient,
  { path, query, row, onProgress }: ListRequest<Row>,
): Promise<List<Row>> {
  const schema = z.object({ count: z.number().nullish(), next: z.string().nullish(), results: z.array(row) });
  const rows = new Map<string, Row>();
  const counts = new Set<number>();
  let pages = 0;
  let next: Record<string, string> | null = {};
  while (next && pages < MAX_PAGES && rows.size < MAX_RECORDS) {
    // Ids are unique. In any order with ties, such as by name, a row can fall between two pages.
    const search: URLSearchParams = new URLSearchParams({ ordering: 'id', ...query, ...next });
    const page: z.output<typeof schema> = await client.get(`${path}?${search}`, schema);
    const before = rows.size;
    for (const result of page.results) if (!rows.has(result.id)) rows.set(result.id, result);
    next = page.next ? queryOf(page.next) : null;
    // A page with no new records means that the links loop, which would use up the day's requests.
    if (next && rows.size === before) throw unreadableReply();
    if (typeof page.count === 'number') counts.add(page.count);
    pages++;
    await onProgress?.(rows.size, Math.min(page.count ?? 0, MAX_RECORDS));
  }
  const truncated = next !== null || rows.size > MAX_RECORDS;
  if (truncated) log.warn({ path, pages }, 'a Breww list was cut short at its cap');
  const isConsistent = counts.size <= 1 && (truncated || [...counts].every((count) => count === rows.size));
  return { rows: [...rows.values()].slice(0, MAX_RECORDS), pages, truncated, isConsistent };
}
