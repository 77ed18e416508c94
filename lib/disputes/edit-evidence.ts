import { z } from 'zod';
import { db } from '#lib/core/db.ts';
import { fieldError, notFound } from '#lib/core/errors.ts';
import { id, optionalLine, optionalText } from '#lib/core/fields.ts';
import { MAX_IMAGE_BYTES } from '#lib/core/images/prepare-image.ts';
import { sumOf } from '#lib/core/money.ts';
import { defineOperation, rawReply } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { DisputeFileKind } from '#prisma/client/enums.ts';
import { disputeManager, disputeReader } from './access.ts';
import { requireDraft, withLockedDispute } from './dispute-record.ts';
import { prepareFile } from './prepare-file.ts';
import { disputeReply, viewDispute } from './present.ts';
import { MAX_EXPLANATION_LENGTH } from './vocabulary.ts';

/** Stripe takes 4.5 MB for a dispute, and the invoice and the delivery note need some of that. */
const MAX_TOTAL_BYTES = 4_000_000;

const fileIds = z.object({ disputeId: id, kind: z.enum(DisputeFileKind) });

export const updateDisputeEvidence = defineOperation({
  route: 'PATCH /disputes/:disputeId/evidence',
  summary: "Save the brewery's answer to a dispute, without sending it",
  access: disputeManager,
  input: z.object({
    disputeId: id,
    explanation: optionalText(MAX_EXPLANATION_LENGTH),
    carrier: optionalLine(120),
    trackingNumber: optionalLine(120),
  }),
  output: disputeReply,
  async run({ input: { disputeId, ...written } }) {
    await withLockedDispute(disputeId, async (tx, dispute) => {
      requireDraft(dispute);
      await tx.disputeEvidence.upsert({ where: { disputeId }, create: { disputeId, ...written }, update: written });
    });
    return viewDispute(disputeId);
  },
});

export const uploadDisputeFile = defineOperation({
  route: 'POST /disputes/:disputeId/files/:kind',
  summary: "Add a file to a dispute's evidence, in place of any other of its kind",
  description:
    'A PDF, or a JPG, PNG or WebP of up to 6 MiB, which is stored as a smaller JPEG. Together they can come to 4 MB.',
  transport: { upload: { field: 'file', maxBytes: MAX_IMAGE_BYTES } },
  access: disputeManager,
  input: fileIds.extend({ file: z.file('Choose a file.') }),
  output: disputeReply,
  async run({ input: { disputeId, kind, file } }) {
    const prepared = await prepareFile(file);
    await withLockedDispute(disputeId, async (tx, dispute) => {
      requireDraft(dispute);
      const others = dispute.files.filter((one) => one.kind !== kind);
      if (sumOf([...others, prepared], (one) => one.sizeBytes) > MAX_TOTAL_BYTES) {
        throw fieldError(
          'file',
          'The bank takes 4 MB of files in all. Use a smaller copy, or remove another file.',
          'too_large',
        );
      }
      await tx.disputeFile.deleteMany({ where: { disputeId, kind } });
      await tx.disputeFile.createMany({ data: { disputeId, kind, ...prepared } });
    });
    return viewDispute(disputeId);
  },
});

export const removeDisputeFile = defineOperation({
  route: 'DELETE /disputes/:disputeId/files/:kind',
  summary: "Take a file out of a dispute's evidence",
  access: disputeManager,
  input: fileIds,
  output: disputeReply,
  async run({ input: { disputeId, kind } }) {
    await withLockedDispute(disputeId, async (tx, dispute) => {
      requireDraft(dispute);
      await tx.disputeFile.deleteMany({ where: { disputeId, kind } });
    });
    return viewDispute(disputeId);
  },
});

export const getDisputeFile = defineOperation({
  route: 'GET /disputes/:disputeId/files/:kind',
  summary: "Download a file of a dispute's evidence",
  access: disputeReader,
  rateLimit: [RATES.documents],
  input: fileIds,
  output: rawReply('application/octet-stream'),
  async run({ input }) {
    const file = await db().disputeFile.findUnique({ where: { disputeId_kind: input } });
    if (!file) throw notFound('file');
    // An uploaded PDF is the uploader's work, so it is never opened on this site's origin.
    return new Response(file.bytes, {
      headers: { 'Content-Type': file.mediaType, 'Content-Disposition': `attachment; filename="${file.name}"` },
    });
  },
});
