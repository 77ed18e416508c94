import { randomUUID } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { db } from '#lib/core/db.ts';
import { evidenceFilesOf } from '#lib/disputes/evidence-files.ts';
import { testApp } from '#tests/support/app.ts';
import { auditLedger } from '#tests/support/on-account.ts';
import { invoicedByCard, payerOf } from '#tests/support/pay-link.ts';
import { pagesOf } from '#tests/support/pdf.ts';
import { newOperator } from '#tests/support/people.ts';
import { booksOf, subjectsSentTo } from '#tests/support/trade.ts';

const app = testApp();

async function paidByCard(...quantities: number[]) {
  const scene = await invoicedByCard(app, ...quantities);
  const standing = async () => {
    await app.settle();
    return { balance: await auditLedger(scene.account.clientId), owed: await scene.outstanding() };
  };
  return { ...scene, standing, paid: await scene.payer.pay() };
}

async function lose({ intentId }) {
  const { id } = await app.control(`payment_intents/${intentId}/dispute`);
  await app.control(`disputes/${id}/close`, { status: 'lost' });
}

const repayByHand = ({ brewery, account: { clientId } }, amountMinor) =>
  brewery.api.repayCredit({ clientId, amountMinor, method: 'bank_transfer', idempotencyKey: randomUUID() });

describe('a refund', () => {
  it('makes the newest invoice owed again, returns the fee in proportion, and is made once', async () => {
    const { account, paid, standing } = await paidByCard(1, 2);
    const request = { idempotencyKey: 'once', reason: 'Wrong card' };
    const replies = await Promise.all([paid.refund(18_000, request), paid.refund(18_000, request)]);
    expect(replies[0].refund.id).toBe(replies[1].refund.id);
    expect(await standing()).toEqual({ balance: 18_000, owed: [0, 18_000] });
    expect(await booksOf(paid.id)).toEqual({ brewery: 17_140, platform: 860 });
    expect(await subjectsSentTo(account)).toContain(`£180.00 refunded on card payment ${paid.number}`);

    await expect(paid.refund(18_001)).rejects.toMatchObject({ status: 409 });
    await paid.refund(18_000);
    expect(await standing()).toEqual({ balance: 36_000, owed: [12_000, 24_000] });
    expect(await booksOf(paid.id)).toEqual({ brewery: 0, platform: 0 });
  });

  it('repays the credit of an invoice that was paid twice, and leaves the transfer free to be reversed', async () => {
    const { brewery, account, paid, standing } = await paidByCard(1);
    const transfer = await account.pay(12_000);
    await paid.refund(12_000);
    expect(await standing()).toEqual({ balance: 0, owed: [0] });
    await brewery.api.reverseAccountEntry({ clientId: account.clientId, entryId: transfer.id });
    expect(await standing()).toEqual({ balance: 12_000, owed: [12_000] });
  });

  it('repays a credit note', async () => {
    const { account, orders, paid, standing } = await paidByCard(2);
    await account.credit(orders[0], { amountMinor: 6000 });
    await paid.refund(6000);
    expect(await standing()).toEqual({ balance: 0, owed: [0] });
  });

  it('is undone on the account if it fails, and neither entry can be reversed by hand', async () => {
    const { brewery, account, paid, standing } = await paidByCard(1);
    const { clientId } = account;
    await paid.refund(5000);
    const entries = await db().accountEntry.findMany({ where: { invoicePaymentId: paid.id } });
    expect(entries).toHaveLength(2);
    for (const { id: entryId } of entries)
      await expect(brewery.api.reverseAccountEntry({ clientId, entryId })).rejects.toMatchObject({ status: 409 });

    const [{ id }] = (await app.stripe.refunds.list({ payment_intent: paid.intentId })).data;
    await app.control(`refunds/${id}/settle`, { status: 'failed' });
    expect(await standing()).toEqual({ balance: 0, owed: [0] });
    expect(await booksOf(paid.id)).toEqual({ brewery: 10_760, platform: 1240 });
    expect((await brewery.api.getClientLedger({ clientId })).results[0]).toMatchObject({
      kind: 'reversal',
      note: 'The refund failed',
    });
  });

  it('reaches the account when it is made in Stripe’s dashboard', async () => {
    const { paid, standing } = await paidByCard(1);
    await app.stripe.refunds.create({ payment_intent: paid.intentId, amount: 2000, reverse_transfer: true });
    expect(await standing()).toEqual({ balance: 2000, owed: [2000] });
    expect((await paid.reload()).refunds).toMatchObject([{ origin: 'stripe' }]);
  });

  it('is advanced after a payout, waits past the debt limit, and is recovered from later payments', async () => {
    const { brewery, account, paid, standing } = await paidByCard(8);
    const { api, teamId } = brewery;
    await app.control(`accounts/${brewery.accountId}/payout`);
    await paid.refund(48_000);
    expect((await paid.refund(24_000)).refund).toMatchObject({ delayed: true, waitingFor: 'brewery_funds' });
    const { refund: unwanted } = await paid.refund(12_000);
    await api.cancelInvoicePaymentRefund({ invoicePaymentId: paid.id, refundId: unwanted.id });
    expect(await standing()).toEqual({ balance: 48_000, owed: [48_000] });
    expect(await api.getDebt({ teamId })).toMatchObject({
      owedMinor: 46_540,
      waitingMinor: 24_000,
      results: [{ invoicePayment: { id: paid.id } }],
    });

    await (await payerOf(app, brewery, account.clientId, [(await account.invoice(10)).id])).pay();
    expect(await standing()).toEqual({ balance: 72_000, owed: [72_000] });
    expect(await api.getDebt({ teamId })).toMatchObject({ owedMinor: 0, waitingMinor: 0 });
    expect(await booksOf(paid.id)).toEqual({ brewery: 23_270, platform: 730 });
  });

  it('is listed by reconciliation while one of its calls is stuck', async () => {
    const { paid } = await paidByCard(1);
    const operator = await newOperator(app);
    const stuck = {
      kind: 'transfer',
      status: 'pending',
      target: 'acct_gone',
      amountMinor: 100,
      createdAt: new Date(0),
    };
    const { id } = await db().paymentAction.create({ data: { ...stuck, paymentId: paid.id } });
    await app.control('faults', { method: 'POST', path: '/v1/transfers', kind: 'error_500', count: 9 });
    const { problems } = (await operator.api.runReconciliation({})).reconciliation;
    expect(problems).toContainEqual(
      expect.objectContaining({ kind: 'stuck_call', invoicePaymentId: paid.id, invoicePaymentNumber: paid.number }),
    );
    await db().paymentAction.delete({ where: { id } });
  });
});

describe('a dispute', () => {
  it('is answered with every invoice and delivery note, and makes them owed again only when it is lost', async () => {
    const { brewery, orders, paid, standing } = await paidByCard(1, 2);
    const { api, teamId } = brewery;
    const operator = await newOperator(app);
    const { id: stripeId } = await app.control(`payment_intents/${paid.intentId}/dispute`);
    expect(await standing()).toEqual({ balance: 0, owed: [0, 0] });
    await expect(paid.refund(100)).rejects.toMatchObject({ status: 409 });
    const named = { invoicePayment: { id: paid.id }, order: { id: orders[0].id } };
    expect((await operator.api.listPlatformDisputes({ teamId })).results).toMatchObject([named]);
    expect(JSON.stringify(await api.getDashboard({ teamId }))).toContain(paid.id);

    const [{ id: disputeId }] = (await paid.reload()).disputes;
    await api.submitDisputeEvidence({ disputeId });
    await app.settle();
    const { evidence } = await app.stripe.disputes.retrieve(stripeId);
    for (const { number } of orders) expect(evidence.uncategorized_text).toContain(`order ${number} placed`);
    expect(evidence).toMatchObject({ receipt: expect.any(String), shipping_documentation: expect.any(String) });
    for (const { data } of await evidenceFilesOf(await db().dispute.findUnique({ where: { id: disputeId } }))) {
      const pages = await pagesOf(data);
      expect(pages).toHaveLength(2);
      expect(pages.join()).not.toContain('/pay#');
    }

    await app.control(`disputes/${stripeId}/close`, { status: 'lost' });
    expect(await standing()).toEqual({ balance: 36_000, owed: [12_000, 24_000] });
    expect((await booksOf(paid.id)).brewery).toBe(0);
  });

  it('reopens the invoice when the card’s credit had been paid back by hand as well', async () => {
    const scene = await invoicedByCard(app, 1);
    const started = await scene.payer.start();
    await scene.account.pay(12_000);
    await started.confirm();
    await started.sync();
    await repayByHand(scene, 12_000);
    await lose(started);
    await app.settle();
    expect([await auditLedger(scene.account.clientId), await scene.outstanding()]).toEqual([12_000, [12_000]]);
  });

  it('stays on the balance when no invoice can be owed again, until the client next pays', async () => {
    const scene = await invoicedByCard(app, 1);
    const { account, orders, payer } = scene;
    const started = await payer.start();
    await account.credit(orders[0], { whole: true });
    await started.confirm();
    await started.sync();
    await repayByHand(scene, 12_000);
    await lose(started);
    await app.settle();
    expect(await account.reload()).toMatchObject({ balanceMinor: 12_000, unallocatedMinor: 0 });
    expect(await account.pay(12_000)).toMatchObject({ unallocatedMinor: 0 });
    expect(await auditLedger(account.clientId)).toBe(0);
  });
});
