import { db } from '#lib/core/db.ts';
import type { Attachment } from '#lib/core/mail/content.ts';
import { documentParts } from '#lib/orders/documents/document-record.ts';
import { drawIssued } from '#lib/orders/documents/download-documents.ts';

export async function drawAttachment({ of }: Attachment): Promise<Uint8Array<ArrayBuffer>> {
  return drawIssued(await db().document.findUniqueOrThrow({ where: { id: of.documentId }, include: documentParts }));
}
