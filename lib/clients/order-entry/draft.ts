import { z } from 'zod';
import { calendarDate, id } from '#lib/core/fields.ts';
import { MAX_QUANTITY } from '#lib/orders/schemas.ts';
import { DOUBTS, type Doubt } from './doubts.ts';

/** A draft travels in a URL, which is what limits these. */
export const MAX_DRAFT_LINES = 30;
export const MAX_SAID_LENGTH = 60;

const said = z.string().max(MAX_SAID_LENGTH);
const doubt = z.enum(Object.keys(DOUBTS) as Doubt[]);
const unsure = z.object({ said, doubt }).optional();

/** What the order form opens with. It has no place for a price, a charge or an override: only staff type those. */
const orderDraft = z.object({
  lines: z
    .array(
      z.object({
        variantId: id.optional(),
        quantity: z.int().min(1).max(MAX_QUANTITY),
        doubt: doubt.optional(),
        beer: said.optional(),
        format: said.optional(),
      }),
    )
    .max(MAX_DRAFT_LINES),
  siteId: id.optional(),
  deliveryDate: calendarDate.optional(),
  isCollected: z.boolean().optional(),
  purchaseOrder: z.string().max(60).optional(),
  notes: z.string().max(1000).optional(),
  unsureOfClient: unsure,
  unsureOfSite: unsure,
  unsureOfDay: unsure,
});

export type OrderDraft = z.output<typeof orderDraft>;
export type DraftLine = OrderDraft['lines'][number];

/** Reads a draft from a URL's JSON, or gives null if it is not one. */
export function readDraft(json: string): OrderDraft | null {
  try {
    return orderDraft.parse(JSON.parse(json));
  } catch {
    return null;
  }
}
