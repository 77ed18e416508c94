import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { setClockOffset } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { testApp } from '#tests/support/app.ts';
import { auditLedger, newAccount } from '#tests/support/on-account.ts';
import { newBrewery } from '#tests/support/people.ts';
import { fileOf, MALT, WRITE } from './statements.ts';

const app = testApp();
const TODAY = '2027-03-10';

beforeAll(() => setClockOffset(new Date(`${TODAY}T12:00:00Z`).getTime() - Date.now()));
afterAll(() => setClockOffset(0));

const payment = (payer, reference, pounds, date = TODAY) => ({ payer, reference, minor: pounds * 100, date });

/** A brewery whose client, The Packhorse, owes £135 on INV-00001 and £240 on INV-00002. */
async function scene() {
  const brewery = await newBrewery(app, { onboarded: false });
  const { api, teamId } = brewery;
  const pub = await newAccount(brewery);
  const orders = [await pub.invoice(1, { deliveryMinor: 1250 }), await pub.invoice(2, { deliveryMinor: 0 })];
  const send = (content, options) => api.uploadBankStatement({ teamId, file: fileOf(content), ...options });
  return {
    ...brewery,
    pub,
    orders,
    send,
    upload: async (...payments) => (await send(WRITE.starling(payments))).lines,
    list: async (status, search) => (await api.listBankLines({ teamId, status, search })).results,
    confirm: async ({ id }, choices) => (await api.confirmBankLine({ bankLineId: id, ...choices })).receipt,
    confirmSure: (lines) => api.confirmSureBankLines({ teamId, bankLineIds: lines.map(({ id }) => id) }),
    balance: () => auditLedger(pub.id),
  };
}

describe('uploading', () => {
  test('matches the money in, books nothing, and keeps nothing of the money out', async () => {
    const { send, pub, orders, balance, teamId } = await scene();
    const file = WRITE.barclays([payment('J OKAFOR', 'INV00002', 240), MALT, payment('A STRANGER', 'GIFT', 5)]);
    expect(await send(file)).toMatchObject({
      bank: 'Barclays',
      added: { count: 2, totalMinor: 24_500 },
      passedOver: 1,
      lines: [
        {
          date: TODAY,
          amountMinor: 24_000,
          text: 'J OKAFOR INV00002',
          match: { clientId: pub.id, orderIds: [orders[1].id], sure: true },
        },
        { amountMinor: 500, match: null, status: 'to_check' },
      ],
    });
    expect(await balance()).toBe(37_500);
    const kept = await Promise.all(
      [db().bankLine, db().bankStatement, db().auditEntry].map((table) => table.findMany({ where: { teamId } })),
    );
    expect(JSON.stringify(kept)).not.toMatch(/MALT|987\.?65\b/);
  });

  test('the same file three times at once, then with more, then as OFX, adds each payment once', async () => {
    const { send, upload, list } = await scene();
    const twins = ['1', '2', '3'].map((id) => ({ ...payment('THE PACKHORSE', 'BEER', 50), id }));
    const replies = await Promise.all([1, 2, 3].map(() => upload(twins[0], twins[1])));
    expect(replies.flat()).toHaveLength(2);
    expect(await upload(...twins)).toHaveLength(1);
    expect(await send(WRITE.ofx2(twins))).toMatchObject({ lines: [], seenBefore: 3 });
    const [fourth] = (await send(WRITE.ofx2([{ ...twins[0], id: '4' }]))).lines;
    expect(fourth).toMatchObject({ match: null, doubt: expect.stringContaining('earlier statement') });
    expect(await list()).toHaveLength(4);
  });

  test("a refused file stores nothing, and another bank's columns and date order are remembered", async () => {
    const { api, send, list, teamId } = await scene();
    const file = (date) => `When,Who,How much\n${date},THE PACKHORSE,135.00`;
    const columns = JSON.stringify({ A: 'date', B: 'payer', C: 'amount' });
    await expect(send(file('03/04/2027'))).rejects.toMatchObject({
      status: 400,
      message: expect.stringContaining('not look like a bank statement'),
    });
    await expect(send(file('03/04/2027'), { columns })).rejects.toMatchObject({
      status: 400,
      issues: [{ path: 'dateOrder' }],
    });
    await expect(send(WRITE.ofx1([payment('PUB', 'BEER', 5)], { currency: 'EUR' }))).rejects.toThrow('EUR');
    await expect(send('x'.repeat(10 * 1024 * 1024 + 1))).rejects.toMatchObject({ status: 413 });
    const choices = { columns, dateOrder: 'month_first' };
    expect(await api.previewBankStatement({ teamId, file: fileOf(file('03/04/2027')), ...choices })).toMatchObject({
      isFamiliar: false,
      firstLines: [{ date: '2027-03-04' }],
    });
    expect([await list(), await db().columnLayout.count({ where: { teamId } })]).toEqual([[], 0]);

    await send(file('03/04/2027'), choices);
    expect((await send(file('03/10/2027'))).lines).toMatchObject([{ date: TODAY, status: 'sure' }]);
  });

  test('removing a statement leaves what was confirmed, and the file brings the rest back', async () => {
    const { api, teamId, upload, confirm, list } = await scene();
    const payments = [payment('THE PACKHORSE', 'INV00001', 135), payment('A STRANGER', 'GIFT', 5)];
    await confirm((await upload(...payments))[0]);
    const [statement] = (await api.listBankStatements({ teamId })).results;
    expect(statement).toMatchObject({ bank: 'Starling', lineCount: 2, confirmedCount: 1, firstDate: TODAY });
    expect(await api.removeBankStatement({ bankStatementId: statement.id })).toEqual({ removed: 1 });
    expect(await list()).toEqual([]);
    expect(await upload(...payments)).toMatchObject([{ amountMinor: 500 }]);
  });
});

describe('confirming', () => {
  test('a line is booked once, however many confirm it at once', async () => {
    const { upload, confirm, confirmSure, balance, list, orders, pub } = await scene();
    const lines = await upload(payment('THE PACKHORSE', 'INV-00002', 240));
    const outcomes = await Promise.allSettled([
      confirm(lines[0]),
      confirmSure(lines),
      confirm(lines[0]),
      confirmSure(lines),
    ]);
    for (const { reason } of outcomes) expect(reason?.status ?? 409).toBe(409);
    expect(outcomes.filter(({ value }) => value?.id || value?.confirmed.count)).toHaveLength(1);
    expect(await balance()).toBe(13_500);
    expect((await pub.reloadOrder(orders[1])).status).toBe('paid');
    expect(await list('confirmed', 'packhorse')).toMatchObject([{ receipt: { clientId: pub.id, date: TODAY } }]);
    await expect(confirm(lines[0])).rejects.toMatchObject({ status: 409 });
  });

  test('one step books the sure lines and no others', async () => {
    const { api, teamId, upload, confirmSure, balance } = await scene();
    const lines = await upload(
      payment('THE PACKHORSE', 'BEER', 135),
      payment('THE PACKHORSE', 'INV00002', 240),
      payment('THE PACKHORSE', 'BEER', 10),
    );
    expect(await api.listSureBankLines({ teamId })).toMatchObject({ totalMinor: 37_500 });
    expect(await confirmSure(lines)).toEqual({
      confirmed: { count: 2, totalMinor: 37_500 },
      skippedIds: [lines[2].id],
    });
    expect(await balance()).toBe(0);
  });

  test('two lines for one invoice are both doubtful, and the second becomes credit', async () => {
    const { upload, confirm, confirmSure, list, pub, orders } = await scene();
    const lines = await upload(...[1, 2].map(() => payment('THE PACKHORSE', 'INV00002', 240)));
    expect((await confirmSure(lines)).confirmed.count).toBe(0);
    await confirm(lines[0]);
    expect(await list()).toMatchObject([{ doubt: expect.stringContaining('already paid') }]);
    expect(await confirm(lines[1])).toMatchObject({ allocations: [], unallocatedMinor: 24_000 });
    expect((await pub.reloadOrder(orders[0])).outstandingMinor).toBe(13_500);
  });

  test('a receipt entered by hand stands for one line, and nothing more is booked', async () => {
    const { upload, confirm, confirmSure, list, balance, pub } = await scene();
    const lines = await upload(
      payment('THE PACKHORSE', 'INV00002', 240),
      payment('A STRANGER', 'BEER', 240),
      payment('A STRANGER', 'BEER', 9),
    );
    const { id: receiptId } = await pub.pay(24_000);
    expect((await confirmSure(lines)).confirmed.count).toBe(0);
    expect(await list('to_check', 'packhorse')).toMatchObject([{ match: null, receipt: { id: receiptId } }]);
    await expect(confirm(lines[2], { receiptId })).rejects.toThrow('another amount');
    expect((await confirm(lines[0], { receiptId })).id).toBe(receiptId);
    await expect(confirm(lines[1], { receiptId })).rejects.toMatchObject({ status: 409 });
    expect(await balance()).toBe(13_500);
  });

  test("the payer's name is remembered, and can be forgotten", async () => {
    const { api, teamId, upload, confirm, list, pub, orders } = await scene();
    const [first] = await upload(payment('J OKAFOR', 'BEER', 135));
    await expect(confirm(first)).rejects.toMatchObject({ status: 400, issues: [{ path: 'clientId' }] });
    expect((await confirm(first, { clientId: pub.id })).allocations).toMatchObject([{ orderId: orders[0].id }]);
    expect(await upload(payment('J. Okafor', 'KEGS', 240))).toMatchObject([
      { match: { orderIds: [orders[1].id], by: 'payer', sure: true } },
    ]);
    const [payer] = (await api.listBankPayers({ teamId, search: 'okafor' })).results;
    expect(payer).toMatchObject({ name: 'J OKAFOR', clientId: pub.id });
    await api.forgetBankPayer({ bankPayerId: payer.id });
    expect(await list()).toMatchObject([{ match: null, suggestions: [{ clientId: pub.id }] }]);
  });

  test('a name that pays for two clients is doubtful, until they are merged', async () => {
    const { api, teamId, upload, confirm, list, pub } = await scene();
    const duplicateId = (await api.createClient({ teamId, name: 'Pack Horse Inn' })).client.id;
    const lines = await upload(...[1, 2, 240].map((pounds) => payment('J OKAFOR', 'BEER', pounds)));
    await confirm(lines[0], { clientId: pub.id });
    await confirm(lines[1], { clientId: duplicateId });
    expect(await list()).toMatchObject([{ match: null, doubt: expect.stringContaining('more than one client') }]);
    await api.mergeClients({ clientId: pub.id, duplicateId });
    expect(await list()).toMatchObject([{ status: 'sure' }]);
    expect((await api.listBankPayers({ teamId })).results).toMatchObject([{ clientId: pub.id }]);
  });

  test('reversing the receipt frees the line, and forgets the name that it taught', async () => {
    const { api, teamId, upload, confirm, list, balance, pub } = await scene();
    const [line] = await upload(payment('J OKAFOR', 'INV00002', 240));
    await api.reverseAccountEntry({ clientId: pub.id, entryId: (await confirm(line)).id, reason: 'A mistake' });
    expect(await list()).toMatchObject([
      { id: line.id, status: 'to_check', doubt: expect.stringContaining('reversed') },
    ]);
    expect((await api.listBankPayers({ teamId })).total).toBe(0);
    await confirm(line);
    expect(await balance()).toBe(13_500);
  });

  test("another brewery's clients, orders, receipts and lines are out of reach", async () => {
    const [ours, theirs] = await Promise.all([scene(), scene()]);
    const [line] = await ours.upload(payment('THE PACKHORSE', 'INV00001', 135, '2027-03-12'));
    const orderIds = [theirs.orders[0].id];
    const receiptId = (await theirs.pub.pay(13_500)).id;
    const clientId = ours.pub.id;
    for (const choices of [
      { clientId: theirs.pub.id },
      { orderIds },
      { clientId, orderIds },
      { receiptId },
      { clientId, receiptId },
    ]) {
      await expect(ours.confirm(line, choices)).rejects.toMatchObject({ issues: [expect.anything()] });
    }
    expect((await theirs.confirmSure([line])).skippedIds).toEqual([line.id]);
    // The bank dated it after today, which a receipt cannot be.
    expect((await ours.confirm(line)).date).toBe(TODAY);
  });
});

test('money that is not from a client can be set aside, once or always, and put back', async () => {
  const { api, upload, send, confirm, list, pub } = await scene();
  const payout = (pounds) => payment('STRIPE PAYMENTS UK LTD', 'STRIPE', pounds);
  const [first, second] = await upload(payout(135), payout(20), payout(30));
  expect(first).toMatchObject({ match: null, suggestions: [], doubt: expect.stringContaining('Stripe') });
  expect(await api.setBankLineAside({ bankLineId: first.id })).toEqual({ setAside: 1 });
  await expect(confirm(first, { clientId: pub.id })).rejects.toThrow('set aside');
  expect(await api.setBankLineAside({ bankLineId: second.id, always: true })).toEqual({ setAside: 2 });
  expect(await upload(payout(135), payout(40))).toMatchObject([{ amountMinor: 4000, status: 'set_aside' }]);
  expect((await send(WRITE.monzo([{ ...payment('Savings', 'Pot', 7), type: 'Pot transfer' }]))).lines).toMatchObject([
    { status: 'set_aside' },
  ]);
  await api.putBankLineBack({ bankLineId: first.id });
  expect([(await list()).map(({ id }) => id), (await list('set_aside')).length]).toEqual([[first.id], 4]);
});

test('old lines are set aside in one step, but not a sure one or a later one', async () => {
  const { api, teamId, upload, list } = await scene();
  await upload(
    payment('A PUB', 'BEER', 1, '2026-05-01'),
    payment('A PUB', 'BEER', 2),
    payment('A PUB', 'INV00002', 240),
    payment('A PUB', 'BEER', 3, '2027-03-11'),
  );
  expect(await list('sure', 'INV00002')).toMatchObject([{ amountMinor: 24_000 }]);
  expect(await api.setOldBankLinesAside({ teamId, until: TODAY })).toEqual({ setAside: 2 });
  expect((await list()).map(({ amountMinor }) => amountMinor)).toEqual([300, 24_000]);
});
