import { z } from 'zod';
import { db } from '#lib/core/db.ts';
import { notFound } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { mailContent } from '#lib/core/mail/content.ts';
import { demoVisitor } from '#lib/core/mail/list-outbox.ts';
import { defineOperation, rawReply } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { drawAttachment } from '#lib/debtors/draw-attachment.ts';
import { PDF, pdfReply } from '#lib/orders/documents/download-documents.ts';

export const getOutboxAttachment = defineOperation({
  route: 'GET /outbox/:mailId/attachment',
  summary: 'Get a PDF that is attached to one of the demo’s emails',
  access: demoVisitor,
  rateLimit: [RATES.documents],
  input: z.object({ mailId: id, index: z.int().min(0).max(100).default(0) }),
  output: rawReply(PDF),
  async run({ input: { mailId, index } }) {
    const mail = await db().mail.findUnique({ where: { id: mailId } });
    const attachment = mail && mailContent.parse(mail.content).attachments?.[index];
    if (!attachment) throw notFound('attachment');
    return pdfReply(await drawAttachment(attachment), '', attachment.name.replace(/\.pdf$/, ''));
  },
});
