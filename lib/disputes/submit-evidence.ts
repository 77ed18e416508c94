import { z } from 'zod';
import { alertOperator } from '#lib/accounts/operator-alerts.ts';
import { audit } from '#lib/core/audit.ts';
import { fromNow, HOUR, now } from '#lib/core/clock.ts';
import { forEachSettled } from '#lib/core/concurrency.ts';
import { db, type Transaction } from '#lib/core/db.ts';
import { id } from '#lib/core/fields.ts';
import { defineJob, discardReplacedJobs, enqueue } from '#lib/core/jobs.ts';
import { log } from '#lib/core/log.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { evidenceAlertKey } from '#lib/payments/notices/disputes.ts';
import { nameOf, titleOf, type PaymentOwner } from '#lib/payments/payment-owner.ts';
import { AWAITING_EVIDENCE } from '#lib/payments/payment-record.ts';
import type { Prisma } from '#prisma/client/client.ts';
import { disputeManager } from './access.ts';
import {
  evidenceStateOf,
  requireDraft,
  SEND_LEAD,
  sendsAtOf,
  withLockedDispute,
  type DisputeRecord,
} from './dispute-record.ts';
import { evidenceTextOf } from './evidence-text.ts';
import { disputeReply, viewDispute } from './present.ts';
import { sendDisputeSubmission } from './send-submission.ts';

const STUCK_AFTER = HOUR;

const enqueueSending = (tx: Transaction, submissionId: string): Promise<void> =>
  enqueue(tx, sendDisputeSubmission, { submissionId }, { key: submissionId });

/** Writes the call, with its job. The evidence cannot be edited while it is pending. */
async function requestSubmission(
  tx: Transaction,
  dispute: DisputeRecord,
  owner: PaymentOwner,
  requestedBy: string | null,
): Promise<void> {
  const text = (await evidenceTextOf(tx, owner, dispute.evidence)) as Prisma.InputJsonObject;
  const submission = await tx.disputeSubmission.create({
    data: { disputeId: dispute.id, answers: dispute.status, requestedBy, text, createdAt: now() },
  });
  await enqueueSending(tx, submission.id);
}

export const submitDisputeEvidence = defineOperation({
  route: 'POST /disputes/:disputeId/submit',
  summary: "Send a dispute's evidence to the bank",
  description:
    'It can be sent only once, and repeating the request is harmless. It comes back `sending`. A draft that no one ' +
    'sends goes by itself a day before it is due.',
  access: disputeManager,
  rateLimit: [RATES.disputeSubmissions],
  input: z.object({ disputeId: id }),
  output: disputeReply,
  async run({ input: { disputeId }, actor }) {
    await withLockedDispute(disputeId, async (tx, dispute, owner) => {
      if (['sending', 'sent'].includes(evidenceStateOf(dispute))) return;
      requireDraft(dispute);
      await requestSubmission(tx, dispute, owner, actor.name);
      await audit(tx, owner.team.id, 'money', `${titleOf(owner)}: sent the evidence for its dispute`);
    });
    return viewDispute(disputeId);
  },
});

function actOnDeadline(disputeId: string): Promise<void> {
  return withLockedDispute(disputeId, async (tx, dispute, owner) => {
    const pending = dispute.submissions.find(({ status }) => status === 'pending');
    if (!pending) {
      const sendsAt = sendsAtOf(dispute);
      if (sendsAt && sendsAt <= now()) await requestSubmission(tx, dispute, owner, null);
      return;
    }
    // The queue's backoff grows to hours, which a due date cannot wait.
    await enqueueSending(tx, pending.id);
    if (pending.createdAt > fromNow(-STUCK_AFTER)) return;
    await alertOperator(tx, {
      key: evidenceAlertKey(dispute),
      title: `The evidence for the dispute on ${nameOf(owner)} has not reached Stripe`,
      advice:
        `It is tried again every ten minutes. If its date is near, answer the dispute in Stripe's dashboard. ${pending.lastError ?? ''}`.trim(),
    });
  });
}

export const sendDueEvidence = defineJob({
  name: 'send-due-evidence',
  schedule: '*/10 * * * *',
  payload: z.object({}),
  async run() {
    const due = await db().dispute.findMany({
      where: {
        OR: [
          { outcome: 'open', status: { in: AWAITING_EVIDENCE }, dueBy: { gt: now(), lte: fromNow(SEND_LEAD) } },
          { submissions: { some: { status: 'pending' } } },
        ],
      },
      select: { id: true },
    });
    const failures = await forEachSettled(due, 2, ({ id }) => actOnDeadline(id));
    for (const { item, error } of failures)
      log.error({ err: error, disputeId: item.id }, 'could not act on a deadline');
    await discardReplacedJobs(db(), sendDisputeSubmission);
  },
});
