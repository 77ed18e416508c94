import { db } from '#lib/core/db.ts';
import type { Attachment } from '#lib/core/mail/content.ts';
import { documentParts } from '#lib/orders/documents/document-record.ts';
import { drawIssued } from '#lib/orders/documents/download-documents.ts';
import { drawStatement } from './statements/draw-statement.ts';
import { readStatement } from './statements/read-statement.ts';

export async function drawAttachment({ of }: Attachment): Promise<Uint8Array<ArrayBuffer>> {
  if (of.kind === 'statement') return drawStatement(await readStatement(of.clientId, of));
  return drawIssued(await db().document.findUniqueOrThrow({ where: { id: of.documentId }, include: documentParts }));
}
