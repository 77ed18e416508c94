import type Stripe from 'stripe';
import { z } from 'zod';
import { boolean, mergeMetadata, metadata, text } from '#sandbox/stripe/api/params.ts';
import { defineRoute } from '#sandbox/stripe/api/route.ts';
import { existing, invalidRequest } from '#sandbox/stripe/errors.ts';
import type { Dispute } from '#sandbox/stripe/objects.ts';
import type { World } from '#sandbox/stripe/world.ts';
import { emit } from './events.ts';

type Shape = Partial<Record<keyof Stripe.DisputeUpdateParams.Evidence, z.ZodType>>;

const MAX_COMBINED_BYTES = 4_500_000;
const ONCE_SUBMITTED: Partial<Record<string, Dispute['status']>> = {
  needs_response: 'under_review',
  warning_needs_response: 'warning_under_review',
};

const short = text.optional();
const long = z.string().min(1).max(20_000).optional();

const FILE_FIELDS = {
  customer_communication: short,
  customer_signature: short,
  receipt: short,
  shipping_documentation: short,
  uncategorized_file: short,
} satisfies Shape;

const TEXT_FIELDS = {
  customer_email_address: short,
  customer_name: short,
  product_description: long,
  shipping_address: short,
  shipping_carrier: short,
  shipping_date: short,
  shipping_tracking_number: short,
  uncategorized_text: long,
} satisfies Shape;

function checkFiles(world: World, evidence: Dispute['evidence'] = {}): void {
  let bytes = 0;
  for (const [field, id] of Object.entries(evidence)) {
    if (field in FILE_FIELDS) bytes += existing(world.files, id, `evidence[${field}]`).size;
  }
  if (bytes > MAX_COMBINED_BYTES)
    throw invalidRequest('The files of evidence come to more than 4.5 MB.', { param: 'evidence' });
}

export const evidenceRoutes = [
  defineRoute({
    pattern: 'POST /v1/disputes/:id',
    params: {
      evidence: z.strictObject({ ...FILE_FIELDS, ...TEXT_FIELDS }).optional(),
      metadata,
      submit: boolean.optional(),
    } satisfies Partial<Record<keyof Stripe.DisputeUpdateParams, z.ZodType>>,
    returns: 'disputes',
    run(world, params, { id }) {
      const before = existing(world.disputes, id);
      const dispute = { ...before, metadata: mergeMetadata(before.metadata, params.metadata) };
      const submits = params.submit ?? params.evidence !== undefined;
      if (params.evidence || submits) {
        const underReview = ONCE_SUBMITTED[before.status];
        if (!underReview) throw invalidRequest(`Dispute ${id} is ${before.status}, and takes no more evidence.`);
        const details = before.evidence_details;
        dispute.evidence = { ...before.evidence, ...params.evidence };
        checkFiles(world, dispute.evidence);
        dispute.evidence_details = { ...details, has_evidence: true };
        if (submits) {
          dispute.status = underReview;
          dispute.evidence_details.submission_count += 1;
          dispute.evidence_details.past_due = world.clock.now() > (details.due_by ?? 0);
        }
      }
      emit(world, 'charge.dispute.updated', dispute);
      return world.disputes.save(dispute);
    },
  }),
];
