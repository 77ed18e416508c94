import { z } from 'zod';
import { documentContent } from '#lib/orders/documents/content.ts';
import type { FeeDocument } from '#prisma/client/client.ts';

const feeLine = z.object({
  description: z.string(),
  detail: z.string().nullable(),
  /** It is null for an amount that the platform puts no VAT on. */
  vatRateBps: z.int().nullable(),
  netMinor: z.int(),
  vatMinor: z.int(),
});

/** This is the JSON stored with each fee document. Rows are never rewritten, so any field added here must be optional. */
export const feeContent = z.object({
  platform: documentContent.shape.seller,
  brewery: documentContent.shape.buyer,
  lines: z.array(feeLine),
});

export type FeeLine = z.output<typeof feeLine>;

export function feeDocumentTitle({ kind, totalMinor, vatMinor }: FeeDocument): string {
  if (kind === 'hub_statement') return 'Hub statement';
  if (totalMinor < 0) return 'Credit note';
  return vatMinor === 0 ? 'Invoice' : 'VAT invoice';
}
