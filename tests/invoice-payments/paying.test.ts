import { randomUUID } from 'node:crypto';
import { afterEach, describe, expect, it } from 'vitest';
import { feeFor, smallestPaymentMinor } from '#lib/billing/fee.ts';
import { feeLines } from '#lib/books/fees/fee-lines.ts';
import { dayOf } from '#lib/core/calendar.ts';
import { MINUTE, now, setClockOffset } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { withoutSecrets } from '#lib/core/log.ts';
import { expireInvoicePayments } from '#lib/invoice-payments/expire-unpaid.ts';
import { testApp } from '#tests/support/app.ts';
import { auditLedger, newAccount } from '#tests/support/on-account.ts';
import { invoicedByCard, payerOf } from '#tests/support/pay-link.ts';
import { textOf } from '#tests/support/pdf.ts';
import { newBrewery, newOperator, newUser, PASSWORD } from '#tests/support/people.ts';
import { booksOf, subjectsSentTo } from '#tests/support/trade.ts';
import { waitOutUndo } from '#tests/support/undo-window.ts';

const app = testApp();

afterEach(() => {
  setClockOffset(0);
  app.configure();
});

const atStripe = ({ intentId }) => app.stripe.paymentIntents.retrieve(intentId);
const receiptsOf = ({ clientId }) => db().accountEntry.findMany({ where: { clientId, kind: 'receipt' } });
const receiptEmailsTo = async (person) =>
  (await subjectsSentTo(person)).filter((one) => one.startsWith('Your receipt'));

describe('a payment link', () => {
  it('is off until the brewery allows it, and then is on the invoice and its email for as long as it can be paid', async () => {
    const brewery = await newBrewery(app);
    const { api, teamId } = brewery;
    const account = await newAccount(brewery);
    const { clientId } = account;
    const { id: orderId } = await account.invoice();
    await expect(api.createPayLink({ clientId })).rejects.toMatchObject({
      status: 409,
      message: expect.stringContaining('is off'),
    });
    expect(await textOf(api.getInvoice({ orderId }))).not.toContain('/pay#');

    await api.updateCreditSettings({ teamId, payByCard: true });
    const payer = await payerOf(app, brewery, clientId);
    expect(await textOf(api.getInvoice({ orderId }))).toContain(`/pay#${payer.payToken}`);
    await waitOutUndo(app);
    const mail = await db().mail.findFirst({ where: { to: account.email }, orderBy: { id: 'desc' } });
    expect(mail.content.action).toEqual({ label: 'Pay by card', path: `/pay#${payer.payToken}` });

    await payer.pay();
    expect(await textOf(api.getInvoice({ orderId }))).not.toContain('/pay#');
  });

  it('cannot be turned on by a brewery that cannot take payments or is not approved', async () => {
    const [unready, waiting] = await Promise.all([newBrewery(app, { onboarded: false }), newBrewery(app)]);
    await db().team.update({ where: { id: waiting.teamId }, data: { standing: 'pending' } });
    const allow = ({ api, teamId }) => api.updateCreditSettings({ teamId, payByCard: true });
    await expect(allow(unready)).rejects.toMatchObject({ status: 409, message: expect.stringContaining('Stripe') });
    await expect(allow(waiting)).rejects.toMatchObject({ status: 409, message: expect.stringContaining('approved') });
  });

  it('reveals and pays only its own invoices, and cannot be guessed', async () => {
    const { brewery, account, orders, payer: whole } = await invoicedByCard(app, 1, 2);
    const [own, other] = orders.map(({ id }) => id);
    const { api, payToken, view, start } = await payerOf(app, brewery, account.clientId, [own]);
    const link = await view();
    expect(link.invoices).toMatchObject([{ orderId: own, outstandingMinor: 12_000 }]);
    for (const secret of [other, account.email, '24000', '36000']) expect(JSON.stringify(link)).not.toContain(secret);
    expect(await textOf(api.getLinkedInvoice({ payToken, orderId: own }))).toContain(link.invoices[0].number);
    await expect(api.getLinkedInvoice({ payToken, orderId: other })).rejects.toMatchObject({ status: 404 });
    await expect(start([own, other])).rejects.toMatchObject({ status: 400, issues: [{ path: 'orderIds.1' }] });
    const { invoicePaymentId } = await whole.start();
    await expect(api.syncInvoicePayment({ payToken, invoicePaymentId })).rejects.toMatchObject({ status: 404 });

    expect(payToken).toMatch(/^bwp_[0-9a-f]{36}$/);
    const nearMiss = payToken.slice(0, -1) + (payToken.endsWith('0') ? '1' : '0');
    await expect(api.getPayLink({ payToken: nearMiss })).rejects.toMatchObject({ status: 403 });
    expect(JSON.stringify(await db().payLink.findMany())).not.toContain(payToken.slice(4));
    expect(withoutSecrets(`GET /pay%23 ${payToken}`)).not.toContain(payToken.slice(4));
    app.configure({ APP_SECRET: 'another-secret-for-tests' });
    expect((await payerOf(app, brewery, account.clientId, [own])).payToken).not.toBe(payToken);
    expect((await view()).invoices).toHaveLength(1);
  });

  it.each([
    ['turns cards off', { payByCard: false }],
    ['is suspended', { standing: 'suspended', restoresTo: 'approved' }],
  ])('shows nothing and charges nothing once the brewery %s', async (_, data) => {
    const { brewery, account, orders, payer } = await invoicedByCard(app, 1);
    const started = await payer.start();
    await db().team.update({ where: { id: brewery.teamId }, data });
    expect(await payer.view()).toMatchObject({ takesCards: false, clientName: null, invoices: [] });
    await expect(payer.start([orders[0].id])).rejects.toMatchObject({ status: 409 });
    await started.confirm();
    expect(await started.sync()).toMatchObject({ status: 'cancelled', cancelReason: 'cards_off' });
    expect([(await atStripe(started)).status, await receiptsOf(account)]).toEqual(['canceled', []]);
  });
});

describe('paying', () => {
  it('pays the chosen invoices under one fee, and shows in every book', async () => {
    const { brewery, account, orders, outstanding, payer } = await invoicedByCard(app, 1, 2, 3);
    const { api, teamId } = brewery;
    await account.pay(6000, { orderIds: [orders[2].id] });
    const email = `${randomUUID()}@accounts.example`;
    const paid = await payer.pay([orders[2].id, orders[1].id], { email, expectedTotalMinor: 54_000 });

    expect(paid).toMatchObject({ status: 'paid', totalMinor: 54_000 });
    expect(await atStripe(paid)).toMatchObject({
      amount_received: 54_000,
      application_fee_amount: 2080,
      transfer_data: { destination: brewery.accountId },
    });
    expect([await outstanding(), await auditLedger(account.clientId)]).toEqual([[12_000, 0, 0], 12_000]);
    expect(await booksOf(paid.id)).toEqual({ brewery: 51_920, platform: 2080 });
    const statement = await api.getStatement({ teamId });
    expect(statement.totals).toMatchObject({ salesMinor: 54_000, feesMinor: -2080 });
    expect(statement.results[0]).toMatchObject({ orderId: orders[1].id, invoicePayment: { number: paid.number } });
    expect(await (await api.exportLedger({ teamId })).text()).toContain(`card payment ${paid.number}`);
    expect(await feeLines(db(), teamId, dayOf(now(), 'Europe/London').slice(0, 7), null)).toMatchObject([
      { netMinor: 2080 },
    ]);
    expect((await api.listInvoicePayments({ teamId, orderId: orders[2].id })).results).toMatchObject([{ id: paid.id }]);
    for (const person of [{ email }, account])
      expect(await receiptEmailsTo(person)).toEqual([expect.stringContaining('£540.00')]);
    expect(await subjectsSentTo(brewery)).toContain(`${account.name} has paid £540.00 by card`);
    await expect(payer.start([orders[1].id])).rejects.toMatchObject({ status: 409 });
  });

  it('books the receipt once, when the webhook, the return page and the sweep come together', async () => {
    const { account, payer } = await invoicedByCard(app, 1);
    const operator = await newOperator(app);
    await app.control('webhooks', { mode: 'hold' });
    const started = await payer.start();
    await started.confirm();
    await app.control('faults', { method: 'POST', path: '/v1/payment_intents', kind: 'lose_reply', count: 1 });
    await app.control('webhooks/release', { reverse: true, copies: 3 });
    await Promise.all([started.sync(), started.sync(), app.runJobs(), operator.api.runReconciliation({})]);
    await app.control('webhooks', { mode: 'deliver' });
    await app.control('webhooks/release', {});
    await app.settle();
    expect(await receiptsOf(account)).toMatchObject([{ amountMinor: -12_000, method: 'card' }]);
    expect(await receiptEmailsTo(account)).toHaveLength(1);
    const { actions, ledger } = await operator.api.inspectInvoicePayment({ invoicePaymentId: started.id });
    expect([actions, ledger]).toMatchObject([[{ kind: 'capture', status: 'done' }], [{}, {}, {}]]);
  });

  it.each([
    ['the webhook', 'deliver', async () => undefined],
    ['reconciliation', 'drop', async () => (await newOperator(app)).api.runReconciliation({})],
    ['its deadline', 'drop', () => (app.advanceClock(31 * MINUTE), expireInvoicePayments.run({}))],
  ])('is found by %s alone when the payer closes the page', async (_, mode, find) => {
    const { outstanding, payer } = await invoicedByCard(app, 1);
    await app.control('webhooks', { mode });
    await (await payer.start()).confirm();
    await find();
    await app.settle();
    expect(await outstanding()).toEqual([0]);
  });

  it('leaves a credit when a transfer pays the same invoice meanwhile', async () => {
    const { account, payer } = await invoicedByCard(app, 1);
    const started = await payer.start();
    await started.confirm();
    await Promise.all([account.pay(12_000), started.sync()]);
    expect(await account.reload()).toMatchObject({ balanceMinor: -12_000, unallocatedMinor: 12_000 });
    expect(await auditLedger(account.clientId)).toBe(-12_000);
  });

  it('takes off the client’s credit, once, and shows no more of it than the link’s invoices need', async () => {
    const { brewery, account, orders, outstanding, payer } = await invoicedByCard(app, 1, 2, 3);
    const ids = orders.map(({ id }) => id);
    const small = await payerOf(app, brewery, account.clientId, [ids[0]]);
    await account.pay(15_000, { orderIds: [] });
    expect([(await payer.view()).creditMinor, (await small.view()).creditMinor]).toEqual([15_000, 12_000]);
    await expect(small.start()).rejects.toMatchObject({ status: 409, message: expect.stringContaining('credit') });
    await expect(payer.start(ids, { expectedTotalMinor: 72_000 })).rejects.toMatchObject({ status: 409 });
    expect(await outstanding()).toEqual([12_000, 24_000, 36_000]);

    const first = await payer.start(ids.slice(0, 2), { expectedTotalMinor: 21_000 });
    expect(await payer.pay([ids[2]])).toMatchObject({ status: 'paid', totalMinor: 36_000 });
    const again = await payer.pay(ids.slice(0, 2), { expectedTotalMinor: 21_000 });
    expect([again.id, (await atStripe(again)).amount_received]).toEqual([first.id, 21_000]);
    expect([await outstanding(), await auditLedger(account.clientId)]).toEqual([[0, 0, 0], 0]);
  });

  it('sends the receipt to the address of whoever paid, when two people have the link', async () => {
    const { payer } = await invoicedByCard(app, 1);
    const [one, other] = [1, 2].map(() => ({ email: `${randomUUID()}@accounts.example` }));
    const first = await payer.start(undefined, one);
    const second = await payer.start(undefined, other);
    expect(await first.sync()).toMatchObject({ status: 'cancelled', cancelReason: 'replaced' });
    expect(await payer.pay(undefined, { email: null })).toMatchObject({ id: second.id, status: 'paid' });
    expect([(await receiptEmailsTo(one)).length, (await receiptEmailsTo(other)).length]).toEqual([0, 1]);
  });

  it('never lets two cards pay one invoice', async () => {
    const { account, orders, payer } = await invoicedByCard(app, 1, 2);
    const [first, again] = await Promise.all([payer.start(), payer.start()]);
    expect([again.id, again.intentId]).toEqual([first.id, first.intentId]);

    // The first card is held after its payment has been replaced, but before Stripe has heard of that.
    const second = await payer.start([orders[1].id]);
    await Promise.all([first.confirm(), second.confirm()]);
    await expect(payer.start([orders[1].id, orders[0].id])).rejects.toMatchObject({ status: 409 });
    expect((await payer.view()).invoices.map((one) => one.isBeingPaid)).toEqual([false, true]);
    await app.settle();
    expect(await first.sync()).toMatchObject({ status: 'cancelled', cancelReason: 'replaced' });
    expect([(await atStripe(first)).status, await auditLedger(account.clientId)]).toEqual(['canceled', 12_000]);
  });

  it('takes another card after a decline, waits for 3-D Secure, and gives up an abandoned payment', async () => {
    const { orders, outstanding, payer } = await invoicedByCard(app, 1, 2);
    const [tried, abandoned] = [await payer.start([orders[0].id]), await payer.start([orders[1].id])];
    await expect(tried.confirm('pm_card_visa_chargeDeclined')).rejects.toThrow();
    expect(await tried.sync()).toMatchObject({ status: 'unpaid', declineMessage: expect.stringContaining('declined') });
    await tried.confirm('pm_card_threeDSecure2Required');
    expect(await tried.sync()).toMatchObject({ status: 'unpaid', declineMessage: null });
    await app.control(`payment_intents/${tried.intentId}/authenticate`, { succeed: true });
    expect(await tried.sync()).toMatchObject({ status: 'paid' });

    app.advanceClock(31 * MINUTE);
    await expireInvoicePayments.run({});
    await app.settle();
    expect([(await atStripe(abandoned)).status, await outstanding()]).toEqual(['canceled', [0, 24_000]]);
  });

  it('stops someone who tests cards: five declines a payment, and twenty payments a client a day', async () => {
    const { orders, payer } = await invoicedByCard(app, 1);
    app.configure({ RATE_LIMITS: 'on' });
    const started = await payer.start();
    for (let tries = 0; tries < 5; tries++) {
      await expect(started.confirm('pm_card_visa_chargeDeclined')).rejects.toThrow();
      await app.settle();
    }
    expect(await started.sync()).toMatchObject({ status: 'cancelled', cancelReason: 'declined' });
    await expect(started.confirm()).rejects.toMatchObject({ code: 'payment_intent_unexpected_state' });
    for (let starts = 1; starts < 20; starts++) await payer.start([orders[0].id]);
    await expect(payer.start()).rejects.toMatchObject({ status: 429 });
  });

  it('refuses a total that has changed, or that does not exceed the fee', async () => {
    const { brewery, account, orders, payer } = await invoicedByCard(app, 1, 1);
    const small = [orders[0].id];
    await account.pay(12_000 - 1020, { orderIds: small });
    await expect(payer.start(small, { expectedTotalMinor: 12_000 })).rejects.toMatchObject({ status: 409 });
    await expect(payer.start(small)).rejects.toMatchObject({ status: 400, message: expect.stringContaining('£10.21') });
    await expect(brewery.api.createPayLink({ clientId: account.clientId, orderIds: small })).rejects.toMatchObject({
      status: 409,
    });
    expect(await payer.pay()).toMatchObject({ status: 'paid', totalMinor: 13_020 });
  });

  it('has a smallest payment that is the first above both its fee and Stripe’s minimum', () => {
    for (const percentBps of [0, 1, 150, 200, 3333, 5000]) {
      for (const fixedMinor of [0, 20, 29, 30, 999, 1000]) {
        const terms = { percentBps, fixedMinor };
        let first = 30;
        while (feeFor(first, terms) >= first) first++;
        expect(smallestPaymentMinor(terms)).toBe(first);
      }
    }
  });

  it('follows its client through a merge, and forgets the email of a payer who is erased', async () => {
    const { brewery, account, payer } = await invoicedByCard(app, 1);
    const [kept, user] = await Promise.all([newAccount(brewery, { name: 'The Crown Inn' }), newUser(app)]);
    const started = await payer.start(undefined, { email: user.email });
    await started.confirm();
    await Promise.all([
      brewery.api.mergeClients({ clientId: kept.clientId, duplicateId: account.clientId }),
      started.sync(),
    ]);
    expect(await started.reload()).toMatchObject({ status: 'paid', clientId: kept.clientId });
    expect([await auditLedger(kept.clientId), (await payer.view()).clientName]).toEqual([0, 'The Crown Inn']);

    await user.api.eraseAccount({ password: PASSWORD });
    expect(await db().invoicePayment.count({ where: { receiptEmail: user.email } })).toBe(0);
  });
});
