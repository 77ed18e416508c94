import sharp from 'sharp';
import { afterEach, expect, it } from 'vitest';
import { HOUR, setClockOffset } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { sendDisputeSubmission } from '#lib/disputes/send-submission.ts';
import { sendDueEvidence } from '#lib/disputes/submit-evidence.ts';
import { dispatchWarning } from '#lib/orders/vocabulary.ts';
import { testApp } from '#tests/support/app.ts';
import { newOperator } from '#tests/support/people.ts';
import { paidOrder, subjectsSentTo } from '#tests/support/trade.ts';

const app = testApp();
afterEach(() => setClockOffset(0));

const pdfOf = (bytes, name = 'note.pdf') => new File(['%PDF-1.7\n', new Uint8Array(bytes).fill(0xfe), '\n%%EOF'], name);

async function disputedOrder({ inquiry = false, delivered = true } = {}) {
  const trade = await paidOrder(app);
  const { brewery, orderId, intentId } = trade;
  if (delivered) await brewery.api.dispatchOrder({ orderId, status: 'delivered' });
  const { id: stripeId } = await app.control(`payment_intents/${intentId}/dispute`, { inquiry });
  await app.settle();
  const [{ id: disputeId, dueBy }] = (await trade.reload()).disputes;
  return {
    ...trade,
    api: brewery.api,
    disputeId,
    stripeId,
    evidence: async () => (await brewery.api.getDispute({ disputeId })).dispute.evidence,
    atStripe: () => app.stripe.disputes.retrieve(stripeId),
    async sweepAt(hoursLeft) {
      setClockOffset(Date.parse(dueBy) - hoursLeft * HOUR - Date.now());
      await sendDueEvidence.run({});
      await app.settle();
    },
  };
}

it('emails the operator, lists the dispute, and warns before its beer is sent', async () => {
  const operator = await newOperator(app);
  const { order, brewery, disputeId, stripeId, reload } = await disputedOrder({ delivered: false });
  const listed = async (outcome) =>
    (await operator.api.listPlatformDisputes({ teamId: brewery.teamId, outcome })).results;
  expect(await listed('open')).toMatchObject([
    { id: disputeId, amountMinor: 36_000, evidenceState: 'draft', order: { number: order.number } },
  ]);
  expect(dispatchWarning(await reload())).toContain('£360.00');

  await app.control(`disputes/${stripeId}/close`, { status: 'won' });
  await app.settle();
  expect([await listed('open'), dispatchWarning(await reload())]).toEqual([[], null]);
  expect(await listed('won')).toMatchObject([{ evidenceState: 'closed' }]);
  await expect(brewery.api.submitDisputeEvidence({ disputeId })).rejects.toMatchObject({ status: 409 });
  expect((await subjectsSentTo(operator)).filter((subject) => subject.startsWith(`Order ${order.number} `))).toEqual([
    expect.stringContaining('has disputed £360.00'),
    expect.stringContaining('was won'),
  ]);
});

it('sends the brewery’s words and files with the invoice and delivery record, once, to the stand-in', async () => {
  const { api, buyer, disputeId, evidence, atStripe, reload } = await disputedOrder();
  await api.updateDisputeEvidence({ disputeId, explanation: 'Sam signed for it & said “thanks”.', carrier: 'Own van' });
  await api.uploadDisputeFile({ disputeId, kind: 'messages', file: pdfOf(400_000, 'Sam"s\u00e9 texts.pdf') });
  const photo = await sharp({ create: { width: 3000, height: 1500, channels: 3, background: 'red' } })
    .webp()
    .toBuffer();
  await api.uploadDisputeFile({ disputeId, kind: 'other', file: new File([photo], 'cellar.webp') });
  const download = await api.getDisputeFile({ disputeId, kind: 'other' });
  expect(download.headers.get('content-disposition')).toBe('attachment; filename="cellar.jpg"');
  expect(await sharp(Buffer.from(await download.arrayBuffer())).metadata()).toMatchObject({
    width: 2000,
    height: 1000,
  });

  await Promise.all([1, 2].map(() => api.submitDisputeEvidence({ disputeId })));
  await expect(api.removeDisputeFile({ disputeId, kind: 'other' })).rejects.toMatchObject({ status: 409 });
  await app.settle();

  const sent = await atStripe();
  expect(sent).toMatchObject({
    status: 'under_review',
    evidence_details: { submission_count: 1, past_due: false },
    evidence: {
      customer_email_address: buyer.email,
      shipping_carrier: 'Own van',
      shipping_address: expect.stringContaining('Lancaster'),
      product_description: expect.stringContaining('3 × '),
      uncategorized_text: expect.stringMatching(/^Sam signed for it & said “thanks”\..*marked as delivered/s),
    },
  });
  const fields = ['receipt', 'shipping_documentation', 'customer_communication', 'uncategorized_file'];
  expect(await Promise.all(fields.map((field) => app.stripe.files.retrieve(sent.evidence[field])))).toMatchObject([
    { filename: 'INV-00001.pdf', type: 'pdf' },
    { filename: expect.stringContaining('delivery-note'), type: 'pdf' },
    { type: 'pdf', size: 400_015 },
    { type: 'jpg', purpose: 'dispute_evidence' },
  ]);
  expect(await evidence()).toMatchObject({ state: 'sent', sendsAt: null });
  expect((await reload()).disputes).toMatchObject([{ status: 'under_review', outcome: 'open' }]);
});

it('refuses a file that is of the wrong kind, cut short, or more than the bank takes', async () => {
  const { api, disputeId, evidence } = await disputedOrder();
  const upload = (kind, file) => api.uploadDisputeFile({ disputeId, kind, file });
  await expect(upload('other', new File(['<html>'], 'a.pdf'))).rejects.toMatchObject({
    status: 415,
    issues: [{ path: 'file' }],
  });
  await expect(upload('other', new File(['%PDF-1.7'], 'a.pdf'))).rejects.toMatchObject({ status: 400 });
  await upload('other', pdfOf(3_000_000));
  await upload('other', pdfOf(2_500_000));
  await expect(upload('messages', pdfOf(1_600_000))).rejects.toMatchObject({ status: 413 });
  expect((await evidence()).files).toEqual([{ kind: 'other', name: 'note.pdf', sizeBytes: 2_500_015 }]);
});

it.each([
  ['/v1/disputes', 'error_500_after_work'],
  ['/v1/disputes', 'error_500'],
  ['/v1/files', 'error_500'],
])('submits once when %s answers %s', async (path, kind) => {
  const { api, brewery, disputeId, evidence, atStripe } = await disputedOrder();
  await app.control('faults', { method: 'POST', path, kind, count: 1 });
  await api.submitDisputeEvidence({ disputeId });
  await app.settle();
  expect((await atStripe()).evidence_details.submission_count).toBe(1);
  expect((await evidence()).state).toBe('sent');
  expect((await subjectsSentTo(brewery)).filter((subject) => subject.endsWith('sent to the bank'))).toHaveLength(1);
});

it('submits once when two workers send the same evidence', async () => {
  const { api, disputeId, evidence, atStripe } = await disputedOrder();
  await api.submitDisputeEvidence({ disputeId });
  const { id: submissionId } = await db().disputeSubmission.findFirst({ where: { disputeId } });
  await Promise.allSettled([1, 2].map(() => sendDisputeSubmission.run({ submissionId })));
  await app.settle();
  expect([(await atStripe()).evidence_details.submission_count, (await evidence()).state]).toEqual([1, 'sent']);
});

it('sends a draft by itself a day before it is due, without a file that Stripe refuses', async () => {
  const operator = await newOperator(app);
  const { api, disputeId, evidence, atStripe, sweepAt } = await disputedOrder();
  await api.uploadDisputeFile({ disputeId, kind: 'proof_of_delivery', file: pdfOf(10) });
  await db().disputeFile.updateMany({ where: { disputeId }, data: { bytes: new Uint8Array(8) } });
  await api.submitDisputeEvidence({ disputeId });
  await sweepAt(25);
  expect(await evidence()).toMatchObject({ state: 'draft', refusal: expect.stringContaining('must be a PDF') });
  expect(await subjectsSentTo(operator)).toContainEqual(expect.stringContaining('Stripe refused the evidence'));

  await sweepAt(23);
  await sweepAt(22);
  const sent = await atStripe();
  expect(sent.evidence_details.submission_count).toBe(1);
  expect((await app.stripe.files.retrieve(sent.evidence.shipping_documentation)).filename).toContain('delivery-note');
  expect(await db().operatorAlert.count({ where: { key: `dispute-evidence:${disputeId}` } })).toBe(0);
});

it('leaves alone a dispute that was answered in Stripe’s dashboard, though its event was lost', async () => {
  const { stripeId, evidence, atStripe, sweepAt } = await disputedOrder();
  await app.control('webhooks', { mode: 'drop' });
  await app.stripe.disputes.update(stripeId, { evidence: { uncategorized_text: 'Ours' } });
  await sweepAt(23);
  expect((await atStripe()).evidence).toEqual({ uncategorized_text: 'Ours' });
  expect((await evidence()).state).toBe('closed');
});

it('asks again, and answers again, when an inquiry becomes a chargeback', async () => {
  const { api, brewery, disputeId, intentId, evidence, atStripe } = await disputedOrder({ inquiry: true });
  await api.submitDisputeEvidence({ disputeId });
  await app.settle();
  await app.control(`payment_intents/${intentId}/dispute`);
  await app.settle();
  expect((await evidence()).state).toBe('draft');
  expect((await subjectsSentTo(brewery)).filter((subject) => subject.includes('has disputed'))).toHaveLength(2);
  await api.submitDisputeEvidence({ disputeId });
  await app.settle();
  expect(await atStripe()).toMatchObject({ status: 'under_review', evidence_details: { submission_count: 2 } });
});
