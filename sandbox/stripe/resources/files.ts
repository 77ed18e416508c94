import type Stripe from 'stripe';
import { z } from 'zod';
import { defineRoute, retrieveRoute } from '#sandbox/stripe/api/route.ts';
import { invalidRequest } from '#sandbox/stripe/errors.ts';
import { newId } from '#sandbox/stripe/ids.ts';

const MAX_EVIDENCE_FILE_BYTES = 5_000_000;

export const fileRoutes = [
  retrieveRoute('GET /v1/files/:id', 'files'),
  defineRoute({
    pattern: 'POST /v1/files',
    params: {
      purpose: z.literal('dispute_evidence' satisfies Stripe.FileCreateParams.Purpose),
      file: z.object({ filename: z.string(), size: z.int(), type: z.string().nullable() }),
    } satisfies Partial<Record<keyof Stripe.FileCreateParams, z.ZodType>>,
    returns: 'files',
    run(world, { purpose, file }) {
      if (!file.type) throw invalidRequest('A file of dispute evidence must be a PDF, JPEG or PNG.', { param: 'file' });
      if (file.size > MAX_EVIDENCE_FILE_BYTES) throw invalidRequest('The file is too large.', { param: 'file' });
      return world.files.save({ id: newId('file'), object: 'file', created: world.clock.now(), purpose, ...file });
    },
  }),
];
