import { z } from 'zod';
import { sumOf } from '#lib/core/money.ts';
import type { Charge } from '#lib/orders/pricing.ts';
import { bankDetails } from '#lib/receivables/schemas.ts';

const party = z.object({ name: z.string(), address: z.array(z.string()), contact: z.array(z.string()) });

const documentLine = z.object({
  /** Identifies the invoiced charge that this line bills or credits. It is null for a line that is only an amount. */
  key: z.string().nullable(),
  description: z.string(),
  detail: z.string().nullable(),
  quantity: z.int(),
  unitPriceMinor: z.int(),
  vatRateBps: z.int(),
  netMinor: z.int(),
  vatMinor: z.int(),
});

/** This is the JSON stored with each document. Rows are never rewritten, so any field added here must be optional. */
export const documentContent = z.object({
  seller: party.extend({
    colour: z.string(),
    logoHash: z.string().nullish(),
    vatNumber: z.string().nullable(),
    awrsNumber: z.string().nullable(),
  }),
  buyer: party,
  showsVat: z.boolean(),
  timeZone: z.string(),
  taxPoint: z.string(),
  orderNumber: z.int(),
  purchaseOrder: z.string().nullable(),
  card: z.string().nullable(),
  /** Only the documents of an order on account have this. `terms` is in words. */
  account: z.object({ dueDate: z.string(), terms: z.string(), bank: bankDetails.nullable() }).optional(),
  lines: z.array(documentLine),
  credits: z.object({ number: z.string(), issuedAt: z.string(), reason: z.string().nullable() }).optional(),
});

export type DocumentContent = z.output<typeof documentContent>;
export type DocumentLine = z.output<typeof documentLine>;
export type Party = z.output<typeof party>;

export function totalOf(charges: Charge[]): Charge {
  return { netMinor: sumOf(charges, (one) => one.netMinor), vatMinor: sumOf(charges, (one) => one.vatMinor) };
}

export function totalAt(vatRateBps: number, lines: DocumentLine[]): Charge {
  return totalOf(lines.filter((line) => line.vatRateBps === vatRateBps));
}

/** Lists the VAT rates that the lines use, highest first. */
export function ratesOf(lines: DocumentLine[]): number[] {
  return [...new Set(lines.map((line) => line.vatRateBps))].sort((one, other) => other - one);
}

export function amountLine(description: string, vatRateBps: number, charge: Charge): DocumentLine {
  return { key: null, description, detail: null, quantity: 1, unitPriceMinor: charge.netMinor, vatRateBps, ...charge };
}
