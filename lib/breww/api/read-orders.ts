import { z } from 'zod';
import { MAX_STOCK } from '#lib/catalog/vocabulary.ts';
import type { BrewwClient } from './client.ts';
import { BrewwError } from './errors.ts';
import { brewwId, lenientNumber, lenientText } from './fields.ts';
import { MAX_RECORDS, readList, type List } from './read-list.ts';

const STATUS = { draft: 1, confirmed: 2, cancelled: 4 };
// Matches "Brewski 1042", "brewski #1042" and "Brewski order no. 1042".
const QUOTED_NUMBER = /\bbrewski\W{0,3}(?:order\W{0,3})?(?:no\W{0,2})?(\d{1,9})\b/i;

export type BrewwOrderLine = {
  productId: string;
  ordered: number;
  /** The part of `ordered` that has not left, and so is still in Breww's count. */
  outstanding: number;
};

export interface OrderFromBreww {
  id: string;
  number: string;
  customerName: string | null;
  issueDate: string | null;
  /** The number of a Brewski order, if the order's text quotes one. */
  quotedNumber: number | null;
  /** Empty for a draft or a cancelled order, which promises nothing. */
  lines: BrewwOrderLine[];
}

const line = z.object({
  // A line of free text has no product.
  product: z.union([brewwId, z.object({ id: brewwId }).transform(({ id }) => id)]).nullable(),
  quantity: lenientNumber,
  quantity_dispatched: lenientNumber,
});

const orderRow = z.looseObject({
  id: brewwId,
  number: z.union([z.number().transform(String), lenientText(40)]).catch(null),
  order_status: z.coerce.number().int().positive(),
  issue_date: z.iso.date().nullable().catch(null),
  customer: z
    .object({ name: lenientText(200) })
    .nullable()
    .catch(null),
  fulfillment: z
    .object({ dispatched: z.boolean(), completed: z.boolean().catch(false) })
    .nullable()
    .catch(null),
  order_lines: z.array(line).optional(),
});
type Row = z.output<typeof orderRow>;

const isDraftOrCancelled = ({ order_status: status }: Row): boolean =>
  status === STATUS.draft || status === STATUS.cancelled;

const wholePacks = (quantity: number): number => Math.min(Math.max(0, Math.ceil(quantity)), MAX_STOCK);

/** Dispatch normally turns a confirmed order into an invoiced one, but a brewer may invoice first. */
function isAwaitingDispatch({ order_status: status, fulfillment }: Row): boolean {
  return fulfillment ? !fulfillment.dispatched && !fulfillment.completed : status === STATUS.confirmed;
}

function linesOf(row: Row): BrewwOrderLine[] {
  if (isDraftOrCancelled(row)) return [];
  return (row.order_lines ?? []).flatMap(({ product: productId, quantity, quantity_dispatched: dispatched }) => {
    const ordered = wholePacks(quantity ?? 0);
    const outstanding = isAwaitingDispatch(row) ? Math.min(ordered, wholePacks(ordered - (dispatched ?? 0))) : 0;
    return productId && ordered > 0 ? { productId, ordered, outstanding } : [];
  });
}

/** The names of Breww's reference and note fields are not known, so every text field of the order is searched. */
function quotedNumberIn(row: Row): number | null {
  const texts = Object.values(row).filter((value) => typeof value === 'string');
  const digits = texts.map((text) => QUOTED_NUMBER.exec(text)?.[1]).find(Boolean);
  return digits ? Number(digits) : null;
}

const order = orderRow
  .refine((row) => row.order_lines || row.order_status !== STATUS.confirmed)
  .transform((row): OrderFromBreww => ({
    id: row.id,
    number: row.number ?? row.id,
    customerName: row.customer?.name ?? null,
    issueDate: row.issue_date,
    quotedNumber: quotedNumberIn(row),
    lines: linesOf(row),
  }));

const tooManyOrders = (): BrewwError =>
  new BrewwError('bad_reply', `Breww has more than ${MAX_RECORDS.toLocaleString('en-GB')} recent orders.`);

/** Reads the orders of every status, because no filter by status is known and a cancellation must be seen too. */
export async function readOrdersChangedSince(
  client: BrewwClient,
  since: Date,
  onPage: (done: number, total: number) => Promise<void>,
): Promise<List<OrderFromBreww>> {
  const list = await readList(client, {
    path: 'orders/',
    query: { page_size: '200', last_modified_at__gte: since.toISOString() },
    row: order,
    async onProgress(done, total) {
      await onPage(done, total);
      // Part of the orders is of no use, so a list that will not fit is given up at its first page.
      if (total >= MAX_RECORDS) throw tooManyOrders();
    },
  });
  if (list.truncated) throw tooManyOrders();
  return list;
}
