import { z } from 'zod';

export const paging = {
  page: z.int().min(1).max(1_000_000).default(1),
  pageSize: z.int().min(1).max(200).default(25),
};

/** Every list takes these input fields, and adds a `sort` of its own. */
export const listFields = {
  ...paging,
  direction: z.enum(['asc', 'desc']).optional(),
  search: z.string().trim().max(160).optional(),
};

interface Paging {
  page: number;
  pageSize: number;
}

export interface Page<T> extends Paging {
  total: number;
  pages: number;
  results: T[];
}

type PageSchema<Item extends z.ZodType> = z.ZodObject<
  Record<'page' | 'pageSize' | 'total' | 'pages', z.ZodNumber> & { results: z.ZodArray<Item> }
>;

export function pageOf<Item extends z.ZodType>(item: Item): PageSchema<Item> {
  return z.object({ page: z.int(), pageSize: z.int(), total: z.int(), pages: z.int(), results: z.array(item) });
}

export function pageWindow({ page, pageSize }: Paging): { skip: number; take: number } {
  return { skip: (page - 1) * pageSize, take: pageSize };
}

export function toPage<T>({ page, pageSize }: Paging, total: number, results: T[]): Page<T> {
  return { page, pageSize, total, pages: Math.ceil(total / pageSize), results };
}
