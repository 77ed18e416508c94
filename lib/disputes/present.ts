import { z } from 'zod';
import { db } from '#lib/core/db.ts';
import { time } from '#lib/core/fields.ts';
import { dispute as orderDispute } from '#lib/orders/schemas.ts';
import { invoicePaymentName, paidFor, whatWasPaidFor } from '#lib/payments/paid-for.ts';
import { loadOwner } from '#lib/settlement/any-payment.ts';
import { DisputeFileKind } from '#prisma/client/enums.ts';
import { evidenceStateOf, loadDispute, sendsAtOf } from './dispute-record.ts';
import { factsOf } from './evidence-text.ts';

export const evidenceState = z
  .enum(['draft', 'sending', 'sent', 'closed'])
  .describe('`closed` when the bank takes none from here: it is past its date, was answered at Stripe, or is over');

const evidence = z.object({
  state: evidenceState,
  sendsAt: time.nullable().describe('When a draft is sent by itself'),
  sentAt: time.nullable(),
  refusal: z.string().nullable().describe('Why Stripe refused the last try'),
  explanation: z.string().nullable(),
  carrier: z.string().nullable(),
  trackingNumber: z.string().nullable(),
  files: z.array(z.object({ kind: z.enum(DisputeFileKind), name: z.string(), sizeBytes: z.int() })),
  facts: z
    .object({
      customer: z.string(),
      customerEmail: z.string(),
      goods: z.string(),
      deliveryAddress: z.string(),
      deliveryRecord: z.string(),
      documents: z.string(),
    })
    .describe(
      'Filled in from the orders as they stand. Each one’s invoice goes too, and its delivery note once it is dispatched',
    ),
});

const disputeDetail = orderDispute
  .extend({ orderId: z.string(), invoicePayment: invoicePaymentName, evidence })
  .meta({ id: 'DisputeDetail' });

export const disputeReply = z.object({ dispute: disputeDetail }).meta({ id: 'DisputeReply' });
export type DisputeDetail = z.output<typeof disputeDetail>;

export async function viewDispute(disputeId: string): Promise<z.input<typeof disputeReply>> {
  const dispute = await loadDispute(disputeId);
  const { submissions, files, evidence: written } = dispute;
  const last = submissions.at(-1);
  const payment = await db().payment.findUniqueOrThrow({ where: { id: dispute.paymentId }, ...whatWasPaidFor });
  const { order, invoicePayment } = paidFor(payment);
  return {
    dispute: {
      ...dispute,
      orderId: order.id,
      invoicePayment,
      evidence: {
        state: evidenceStateOf(dispute),
        sendsAt: sendsAtOf(dispute),
        sentAt: submissions.findLast(({ status }) => status === 'done')?.finishedAt ?? null,
        refusal: last?.status === 'failed' ? last.lastError : null,
        explanation: written?.explanation ?? null,
        carrier: written?.carrier ?? null,
        trackingNumber: written?.trackingNumber ?? null,
        files,
        facts: await factsOf(db(), await loadOwner(dispute.paymentId)),
      },
    },
  };
}
