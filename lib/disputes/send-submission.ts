import type Stripe from 'stripe';
import { z } from 'zod';
import { alertOperator, clearOperatorAlert } from '#lib/accounts/operator-alerts.ts';
import { now } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { messageOf } from '#lib/core/errors.ts';
import { defineJob } from '#lib/core/jobs.ts';
import { log, withoutSecrets } from '#lib/core/log.ts';
import { evidenceAlertKey, evidenceRefused, evidenceSent } from '#lib/payments/notices/disputes.ts';
import { nameOf } from '#lib/payments/payment-owner.ts';
import { enqueueSync } from '#lib/payments/request-action.ts';
import { withBackoff } from '#lib/stripe/calls.ts';
import { stripe } from '#lib/stripe/client.ts';
import { isKeyMismatch, isRefusal, isReplayedError } from '#lib/stripe/failures.ts';
import type { Dispute, DisputeSubmission } from '#prisma/client/client.ts';
import { withLockedDispute } from './dispute-record.ts';
import { evidenceFilesOf, type EvidenceFile } from './evidence-files.ts';

type Submission = DisputeSubmission & { dispute: Dispute };
type FileIds = Partial<Record<EvidenceFile['field'], string>>;

/** A submission is done when Stripe shows its id, and never because a call returned. */
async function statusAtStripe({ id, answers, dispute }: Submission): Promise<'done' | 'dropped' | 'pending'> {
  const live = await withBackoff(() => stripe().disputes.retrieve(dispute.stripeDisputeId));
  if (live.id !== dispute.stripeDisputeId)
    throw new Error(`Stripe's reply was not the dispute ${dispute.stripeDisputeId}.`);
  if (live.metadata.submissionId === id) return 'done';
  return live.status === answers ? 'pending' : 'dropped';
}

/** Uploads the files that Stripe does not have yet. The first id stored for a field wins, so every try sends the same. */
async function uploadFiles({ id, dispute, requestedBy }: Submission): Promise<FileIds> {
  const stored = async (): Promise<FileIds> =>
    (await db().disputeSubmission.findUniqueOrThrow({ where: { id } })).stripeFileIds as FileIds;
  for (const { field, ...file } of await evidenceFilesOf(dispute)) {
    if ((await stored())[field]) continue;
    try {
      const upload = await withBackoff(() => stripe().files.create({ purpose: 'dispute_evidence', file }));
      if (upload.object !== 'file') throw new Error("Stripe's reply was not a file.");
      await db().$executeRaw`
        UPDATE "DisputeSubmission" SET "stripeFileIds" = jsonb_build_object(${field}::text, ${upload.id}::text) || "stripeFileIds"
        WHERE id = ${id}::uuid`;
    } catch (err) {
      // At the deadline no one is there to replace a file, and the rest of the evidence is better than none.
      if (requestedBy || !isRefusal(err)) throw err;
      log.warn({ err, disputeId: dispute.id, field }, 'sending evidence without a file that Stripe refused');
    }
  }
  return stored();
}

/** Returns Stripe's reason for a refusal, or null, and throws if the outcome is unknown. */
async function callStripe(submission: Submission): Promise<string | null> {
  const { id, keyVersion, text, dispute } = submission;
  try {
    const evidence = { ...(text as Stripe.DisputeUpdateParams.Evidence), ...(await uploadFiles(submission)) };
    const params = { evidence, submit: true, metadata: { submissionId: id } };
    await withBackoff(() =>
      stripe().disputes.update(dispute.stripeDisputeId, params, { idempotencyKey: `${id}:${keyVersion}` }),
    );
    return null;
  } catch (error) {
    const lastError = withoutSecrets(messageOf(error));
    if (isRefusal(error)) return lastError;
    // A new key is safe, because every try starts by looking for the result of the last.
    const isKeySpent = isReplayedError(error) || isKeyMismatch(error);
    await db().disputeSubmission.updateMany({
      where: { id, keyVersion, status: 'pending' },
      data: { lastError, keyVersion: keyVersion + (isKeySpent ? 1 : 0) },
    });
    throw error;
  }
}

function finish(
  { id, disputeId }: Submission,
  status: 'done' | 'dropped' | 'failed',
  refusal: string | null = null,
): Promise<void> {
  return withLockedDispute(disputeId, async (tx, dispute, owner) => {
    const { count } = await tx.disputeSubmission.updateMany({
      where: { id, status: 'pending' },
      data: { status, lastError: refusal, finishedAt: now() },
    });
    if (count === 0) return;
    const key = evidenceAlertKey(dispute);
    await enqueueSync(tx, dispute.paymentId);
    if (status === 'done') await owner.announce(tx, evidenceSent(owner));
    // An open alert that it was stuck would keep the refusal from being emailed.
    await clearOperatorAlert(tx, key);
    if (!refusal) return;
    await owner.announce(tx, evidenceRefused(owner, refusal));
    await alertOperator(tx, {
      key,
      title: `Stripe refused the evidence for the dispute on ${nameOf(owner)}`,
      advice: `Stripe says: ${refusal} ${owner.team.name} has been told. Unless they send it again, answer the dispute in Stripe's dashboard.`,
    });
  });
}

export const sendDisputeSubmission = defineJob({
  name: 'send-dispute-submission',
  payload: z.object({ submissionId: z.string() }),
  async run({ submissionId: id }) {
    const submission = await db().disputeSubmission.findFirst({
      where: { id, status: 'pending' },
      include: { dispute: true },
    });
    if (!submission) return;
    const before = await statusAtStripe(submission);
    if (before !== 'pending') return finish(submission, before);
    const refusal = await callStripe(submission);
    const after = await statusAtStripe(submission);
    if (after !== 'pending') return finish(submission, after);
    if (!refusal) throw new Error(`Stripe does not show the evidence of submission ${id}.`);
    await finish(submission, 'failed', refusal);
  },
});
