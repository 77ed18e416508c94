import { db } from '#lib/core/db.ts';
import { sumOf } from '#lib/core/money.ts';
import { deliveryNoteOf } from '#lib/orders/documents/delivery-note.ts';
import { documentParts } from '#lib/orders/documents/document-record.ts';
import { drawIssued } from '#lib/orders/documents/download-documents.ts';
import { drawDeliveryNote } from '#lib/orders/documents/pdf/draw-delivery-note.ts';
import { loadCardOrder } from '#lib/orders/order-record.ts';
import { deliveryPhotoOf, JPEG } from '#lib/orders/proof-of-delivery.ts';
import type { Dispute } from '#prisma/client/client.ts';
import type { DisputeFileKind } from '#prisma/client/enums.ts';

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

/**
 * Gathers the invoice, the brewery's files, and last the delivery note and the driver's photo. Stripe takes one file for
 * each field, so those two are used only where the brewery has given none of its own.
 */
export async function evidenceFilesOf({ id: disputeId, orderId }: Dispute): Promise<EvidenceFile[]> {
  const [order, invoice, uploads] = await Promise.all([
    loadCardOrder(orderId),
    db().document.findFirst({ where: { orderId, kind: 'invoice' }, include: documentParts }),
    db().disputeFile.findMany({ where: { disputeId }, orderBy: { kind: 'asc' } }),
  ]);
  const type = 'application/pdf';
  const files: EvidenceFile[] = [];
  if (invoice) files.push({ field: 'receipt', name: `${invoice.number}.pdf`, type, data: await drawIssued(invoice) });
  for (const { kind, name, mediaType, bytes } of uploads)
    files.push({ field: STRIPE_FIELDS[kind], name, type: mediaType, data: bytes });
  if (order.dispatchedAt) {
    const data = await drawDeliveryNote(await deliveryNoteOf(order, { to: 'buyer' }));
    files.push({ field: 'shipping_documentation', name: `delivery-note-${order.number}.pdf`, type, data });
  }
  const photo = await deliveryPhotoOf(orderId);
  if (photo && sumOf(files, (file) => file.data.length) + photo.bytes.length <= STRIPE_MAX_BYTES)
    files.push({ field: 'uncategorized_file', name: `delivery-${order.number}.jpg`, type: JPEG, data: photo.bytes });
  return files;
}
