import { db } from '#lib/core/db.ts';
import { sumOf } from '#lib/core/money.ts';
import { deliveryNoteOf } from '#lib/orders/documents/delivery-note.ts';
import { documentParts } from '#lib/orders/documents/document-record.ts';
import { drawForTheRecord, PDF } from '#lib/orders/documents/download-documents.ts';
import { drawDeliveryNote, drawDeliveryNotes } from '#lib/orders/documents/pdf/draw-delivery-note.ts';
import type { OrderRecord } from '#lib/orders/order-record.ts';
import { deliveryPhotoOf, JPEG } from '#lib/orders/proof-of-delivery.ts';
import type { Dispute } from '#prisma/client/client.ts';
import type { DisputeFileKind } from '#prisma/client/enums.ts';
import { disputedOrders } from './disputed-orders.ts';

const STRIPE_FIELDS = {
  proof_of_delivery: 'shipping_documentation',
  signature: 'customer_signature',
  messages: 'customer_communication',
  other: 'uncategorized_file',
} as const satisfies Record<DisputeFileKind, string>;

/** Stripe takes this much for one dispute. */
const STRIPE_MAX_BYTES = 4_500_000;

export interface EvidenceFile {
  field: 'receipt' | (typeof STRIPE_FIELDS)[DisputeFileKind];
  name: string;
  type: string;
  data: Uint8Array;
}

async function invoicesOf(orders: OrderRecord[]): Promise<EvidenceFile[]> {
  const [first, ...rest] = await db().document.findMany({
    where: { orderId: { in: orders.map(({ id }) => id) }, kind: 'invoice' },
    include: documentParts,
    orderBy: { issuedAt: 'asc' },
  });
  if (!first) return [];
  const name = `${rest.length > 0 ? 'invoices' : first.number}.pdf`;
  return [{ field: 'receipt', name, type: PDF, data: await drawForTheRecord(first, ...rest) }];
}

async function deliveryNotesOf(orders: OrderRecord[]): Promise<EvidenceFile[]> {
  const sent = orders.filter((order) => order.dispatchedAt);
  const [first, ...rest] = await Promise.all(sent.map((order) => deliveryNoteOf(order, { to: 'buyer' })));
  if (!first) return [];
  const file = { field: 'shipping_documentation', type: PDF } as const;
  return rest.length > 0
    ? [{ ...file, name: 'delivery-notes.pdf', data: await drawDeliveryNotes([first, ...rest], []) }]
    : [{ ...file, name: `delivery-note-${first.order.number}.pdf`, data: await drawDeliveryNote(first) }];
}

/**
 * Gathers the invoices, the brewery's files, and last the delivery notes and a driver's photo. Stripe takes one file for
 * each field, so those two are used only where the brewery has given none of its own.
 */
export async function evidenceFilesOf({ id: disputeId, paymentId }: Dispute): Promise<EvidenceFile[]> {
  const orders = await disputedOrders(db(), paymentId);
  const files = await invoicesOf(orders);
  const uploads = await db().disputeFile.findMany({ where: { disputeId }, orderBy: { kind: 'asc' } });
  for (const { kind, name, mediaType, bytes } of uploads)
    files.push({ field: STRIPE_FIELDS[kind], name, type: mediaType, data: bytes });
  files.push(...(await deliveryNotesOf(orders)));
  for (const { id, number } of orders) {
    const photo = await deliveryPhotoOf(id);
    if (photo && sumOf(files, (file) => file.data.length) + photo.bytes.length <= STRIPE_MAX_BYTES)
      return [...files, { field: 'uncategorized_file', name: `delivery-${number}.jpg`, type: JPEG, data: photo.bytes }];
  }
  return files;
}
