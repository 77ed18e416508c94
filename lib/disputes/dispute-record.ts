import { DAY, now } from '#lib/core/clock.ts';
import { db, type Transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import type { PaymentOwner } from '#lib/payments/payment-owner.ts';
import { AWAITING_EVIDENCE } from '#lib/payments/payment-record.ts';
import { withAnyOwner } from '#lib/settlement/any-payment.ts';
import type { Dispute, DisputeSubmission, Prisma } from '#prisma/client/client.ts';

/** Evidence that no one has sent goes by itself this long before it is due, which leaves time to outlast an outage. */
export const SEND_LEAD = DAY;

const disputeParts = {
  evidence: true,
  files: { omit: { bytes: true }, orderBy: { kind: 'asc' } },
  submissions: { orderBy: { id: 'asc' } },
} satisfies Prisma.DisputeInclude;

export type DisputeRecord = Prisma.DisputeGetPayload<{ include: typeof disputeParts }>;
type EvidenceState = 'draft' | 'sending' | 'sent' | 'closed';

export function loadDispute(disputeId: string, tx: Transaction = db()): Promise<DisputeRecord> {
  return tx.dispute.findUniqueOrThrow({ where: { id: disputeId }, include: disputeParts });
}

/** A dispute is guarded by the lock of its payment's owner, like everything else about the payment. */
export async function withLockedDispute<T>(
  disputeId: string,
  work: (tx: Transaction, dispute: DisputeRecord, owner: PaymentOwner) => Promise<T>,
): Promise<T> {
  const { paymentId } = await db().dispute.findUniqueOrThrow({ where: { id: disputeId }, select: { paymentId: true } });
  return withAnyOwner(paymentId, async (tx, owner) => work(tx, await loadDispute(disputeId, tx), owner));
}

/** An inquiry that becomes a chargeback has a new status, so its evidence is a draft again. */
export function evidenceStateOf({
  status,
  dueBy,
  submissions,
}: Dispute & { submissions: Pick<DisputeSubmission, 'status' | 'answers'>[] }): EvidenceState {
  if (submissions.some((one) => one.status === 'pending')) return 'sending';
  const sent = submissions.filter((one) => one.status === 'done');
  if (!AWAITING_EVIDENCE.includes(status)) return sent.length > 0 ? 'sent' : 'closed';
  if (sent.some(({ answers }) => answers === status)) return 'sent';
  return dueBy && dueBy > now() ? 'draft' : 'closed';
}

/** A draft goes by itself once, so one that Stripe then refuses is left to a person. */
export function sendsAtOf(dispute: DisputeRecord): Date | null {
  const { status, dueBy, submissions } = dispute;
  const hasGone = submissions.some(({ answers, requestedBy }) => answers === status && !requestedBy);
  return dueBy && !hasGone && evidenceStateOf(dispute) === 'draft' ? new Date(dueBy.getTime() - SEND_LEAD) : null;
}

export function requireDraft(dispute: DisputeRecord): void {
  const state = evidenceStateOf(dispute);
  if (state === 'draft') return;
  throw new AppError(
    'wrong_state',
    state === 'closed'
      ? 'The bank is not taking evidence for this dispute.'
      : 'The evidence has gone to the bank, which takes it only once.',
  );
}
