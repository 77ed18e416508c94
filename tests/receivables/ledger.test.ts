import { randomUUID } from 'node:crypto';
import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { DAY, setClockOffset } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { dueDateOf } from '#lib/receivables/terms.ts';
import { testApp } from '#tests/support/app.ts';
import { auditLedger, newAccount } from '#tests/support/on-account.ts';
import { textOf } from '#tests/support/pdf.ts';
import { newBrewery, newOperator, newStaff, PASSWORD } from '#tests/support/people.ts';
import { outcomeOf, refusalOf } from '#tests/support/refusal.ts';
import { stockOf } from '#tests/support/trade.ts';
import { waitOutUndo } from '#tests/support/undo-window.ts';

const app = testApp();
let brewery;

beforeEach(() => setClockOffset(Date.parse('2027-03-10T12:00:00Z') - Date.now()));
beforeAll(async () => {
  brewery = await newBrewery(app, { onboarded: false });
});

const key = () => ({ idempotencyKey: randomUUID() });
const owedOn = (pub, ...orders) =>
  Promise.all(orders.map(async (order) => (await pub.reloadOrder(order)).outstandingMinor));

test.for([
  [{ kind: 'days', days: 30 }, '2027-01-31', null, '2027-03-02'],
  [{ kind: 'end_of_month', days: 0 }, '2028-02-01', null, '2028-02-29'],
  [{ kind: 'end_of_month', days: 30 }, '2027-01-31', null, '2027-03-02'],
  [{ kind: 'end_of_month', days: 14 }, '2026-12-05', '2026-12-07', '2027-01-14'],
  [null, '2027-01-05', '2027-01-06', '2027-01-06'],
  [null, '2027-01-05', '2027-01-04', '2027-01-05'],
])('on %j, an invoice of %s for delivery on %s is due on %s', ([terms, date, deliveryDate, due]) => {
  expect(dueDateOf(terms, date, deliveryDate)).toBe(due);
});

describe('the invoice', () => {
  test('dispatch issues it, with its due date, the bank details and a reference, and the client is sent them', async () => {
    const seller = await newBrewery(app, { onboarded: false });
    const bank = { accountName: 'Test Brewery Ltd', sortCode: '12 34-56', accountNumber: '00112233' };
    await seller.api.updateBankDetails({ teamId: seller.teamId, bank, password: PASSWORD });
    const pub = await newAccount(seller);
    const order = await pub.invoice(2);
    expect(order).toMatchObject({ status: 'accepted', dueDate: '2027-04-09', outstandingMinor: 24_000 });
    const pdf = await textOf(seller.api.getInvoice({ orderId: order.id }));
    await waitOutUndo(app);
    const mail = JSON.stringify(
      await db().mail.findFirst({ where: { to: pub.email, subject: { contains: 'on its way' } } }),
    );
    for (const text of ['INV-00001', '9 Apr 2027', '12-34-56', '00112233', 'Payment reference: INV00001']) {
      expect(pdf).toContain(text);
      expect(mail).toContain(text);
    }
    expect(pdf).toContain('Total due £240.00');
    expect(pdf).not.toContain('card');
  });

  test('many at once are numbered with no gap', async () => {
    const seller = await newBrewery(app, { onboarded: false });
    const pubs = [await newAccount(seller), await newAccount(seller)];
    await Promise.all([...pubs, ...pubs, ...pubs].map((pub) => pub.invoice()));
    const invoices = await db().document.findMany({ where: { teamId: seller.teamId }, orderBy: { sequence: 'asc' } });
    expect(invoices.map(({ sequence }) => sequence)).toEqual([1, 2, 3, 4, 5, 6]);
  });
});

describe('receipts', () => {
  test('the oldest invoice is paid first, the rest is credit, and the next invoice uses it', async () => {
    const pub = await newAccount(brewery);
    const [first, second] = [await pub.invoice(), await pub.invoice()];
    expect(await pub.pay(15_000)).toMatchObject({
      amountMinor: 15_000,
      date: '2027-03-10',
      allocations: [
        { orderId: first.id, amountMinor: 12_000 },
        { orderId: second.id, amountMinor: 3000 },
      ],
    });
    expect(await pub.reloadOrder(first)).toMatchObject({ status: 'paid', paidAt: expect.any(String) });
    expect(await pub.pay(10_000)).toMatchObject({ unallocatedMinor: 1000 });
    expect(await pub.reload()).toMatchObject({ balanceMinor: -1000, unallocatedMinor: 1000 });
    expect(await pub.invoice()).toMatchObject({ outstandingMinor: 11_000 });
    const { results } = await brewery.api.getClientLedger({ clientId: pub.id });
    expect(results.map(({ balanceMinor }) => balanceMinor)).toEqual([11_000, -1000, 9000, 24_000, 12_000]);
    expect(await auditLedger(pub.id)).toBe(11_000);
  });

  test('one can name its invoices, or be kept as credit and allocated later', async () => {
    const pub = await newAccount(brewery);
    const [first, second] = [await pub.invoice(), await pub.invoice()];
    await pub.pay(13_000, { orderIds: [second.id] });
    await pub.pay(2000, { orderIds: [] });
    expect(await owedOn(pub, first, second)).toEqual([12_000, 0]);
    expect(await brewery.api.allocateCredit({ clientId: pub.id })).toEqual({ allocatedMinor: 3000 });
    expect((await brewery.api.listOpenInvoices({ clientId: pub.id })).invoices).toMatchObject([
      { orderId: first.id, openMinor: 9000 },
    ]);
  });

  test('bad ones change nothing, and the same key makes one', async () => {
    const [pub, other] = [await newAccount(brewery), await newAccount(brewery)];
    const [theirs, waiting] = [await other.invoice(), await pub.order()];
    for (const [amountMinor, request, status] of [
      [-5, {}, 400],
      [0, {}, 400],
      [100, { date: '2027-03-11' }, 400],
      [100, { orderIds: [theirs.id] }, 400],
      [100, { orderIds: [waiting.id] }, 409],
    ]) {
      expect(await outcomeOf(pub.pay(amountMinor, request))).toBe(status);
    }
    const once = key();
    const receipts = await Promise.all([1, 2, 3].map(() => pub.pay(500, once)));
    expect(new Set(receipts.map(({ id }) => id)).size).toBe(1);
    expect([await outcomeOf(pub.pay(600, once)), await outcomeOf(other.pay(500, once))]).toEqual([409, 409]);
    expect(await auditLedger(pub.id)).toBe(-500);
  });

  test('a reversal opens the invoice again from that day, and a receipt dated earlier does not pay it twice', async () => {
    const pub = await newAccount(brewery);
    const order = await pub.invoice();
    app.advanceClock(DAY);
    const reverse = { clientId: pub.id, entryId: (await pub.pay(12_000)).id, reason: 'Wrong pub' };
    app.advanceClock(5 * DAY);
    const [{ entry }, again] = await Promise.all([1, 2].map(() => brewery.api.reverseAccountEntry(reverse)));
    expect(again.entry).toEqual(entry);
    expect(entry).toMatchObject({ kind: 'reversal', amountMinor: 12_000, date: '2027-03-16' });
    expect(await pub.reloadOrder(order)).toMatchObject({ status: 'accepted', outstandingMinor: 12_000, paidAt: null });
    await pub.pay(12_000, { date: '2027-03-12' });
    expect(await auditLedger(pub.id)).toBe(0);
    expect(await outcomeOf(brewery.api.reverseAccountEntry({ ...reverse, entryId: entry.id }))).toBe(409);
  });

  test('reversing the first of two copies lets the second pay the invoice', async () => {
    const pub = await newAccount(brewery);
    const order = await pub.invoice();
    const [first] = [await pub.pay(12_000), await pub.pay(12_000)];
    await brewery.api.reverseAccountEntry({ clientId: pub.id, entryId: first.id });
    expect(await pub.reloadOrder(order)).toMatchObject({ status: 'paid' });
    expect(await auditLedger(pub.id)).toBe(0);
  });
});

describe('credits', () => {
  test('a credit by line makes a credit note, restocks if asked, and moves no money', async () => {
    const pub = await newAccount(brewery);
    const order = await pub.invoice(3);
    const made = await pub.credit(order, { lines: [{ id: order.lines[0].id, quantity: 1 }], restock: true });
    expect(made).toMatchObject({
      refund: { amountMinor: 12_000, status: 'succeeded' },
      order: { outstandingMinor: 24_000, payment: { refundableMinor: 24_000 } },
    });
    expect(await stockOf(pub.variant)).toEqual({ stock: 48, committed: 0 });
    const { documents } = await brewery.api.listOrderDocuments({ orderId: order.id });
    expect(documents[1]).toMatchObject({ kind: 'credit_note', netMinor: 10_000, vatMinor: 2000 });
    expect(await textOf(brewery.api.getCreditNote({ orderId: order.id, creditNoteId: documents[1].id }))).toContain(
      'Credited to your account',
    );
    expect(await outcomeOf(pub.credit(order, { amountMinor: 24_001 }))).toBe(409);
    expect((await pub.credit(order, { whole: true })).order).toMatchObject({ status: 'paid', outstandingMinor: 0 });
    expect(await db().paymentAction.count({ where: { paymentId: order.id } })).toBe(0);
  });

  test('returned empties make a credit note', async () => {
    const seller = await newBrewery(app, { onboarded: false, kegDepositMinor: 3000 });
    const pub = await newAccount(seller);
    const order = await pub.invoice(2);
    await seller.api.returnEmpties({ clientId: pub.id, kegs: 1, ...key() });
    expect(await db().document.findMany({ where: { orderId: order.id, kind: 'credit_note' } })).toMatchObject([
      { totalMinor: 3000 },
    ]);
    expect(await pub.reload()).toMatchObject({ balanceMinor: 27_000, depositBalanceMinor: 3000 });
  });

  test('a receipt and a credit note at once pay the invoice only once, and leave the rest as credit', async () => {
    const pub = await newAccount(brewery);
    const order = await pub.invoice();
    await Promise.all([pub.pay(12_000), pub.credit(order, { amountMinor: 5000 })]);
    expect(await pub.reload()).toMatchObject({ balanceMinor: -5000, unallocatedMinor: 5000 });
    expect(await auditLedger(pub.id)).toBe(-5000);
  });

  test('credit can be repaid once, and its receipt then stands until the repayment is reversed', async () => {
    const pub = await newAccount(brewery);
    const clientId = pub.id;
    const receipt = await pub.pay(5000);
    const repay = () => brewery.api.repayCredit({ clientId, amountMinor: 4000, method: 'cash', ...key() });
    expect((await Promise.all([outcomeOf(repay()), outcomeOf(repay())])).sort()).toEqual([409, 'ok']);
    const reverse = (entryId) => brewery.api.reverseAccountEntry({ clientId, entryId });
    expect((await refusalOf(reverse(receipt.id))).message).toContain('Reverse that repayment first');
    await reverse((await db().accountEntry.findFirst({ where: { clientId, kind: 'repayment' } })).id);
    expect(await auditLedger(clientId)).toBe(-5000);
    await reverse(receipt.id);
    expect(await auditLedger(clientId)).toBe(0);
  });

  test('a write-off is no credit note, and a later credit note takes its place and leaves no credit', async () => {
    const pub = await newAccount(brewery);
    const order = await pub.invoice();
    await pub.pay(2000);
    const writeOff = (more) => brewery.api.writeOffDebt({ clientId: pub.id, orderId: order.id, ...key(), ...more });
    expect(await outcomeOf(writeOff({ amountMinor: 10_001 }))).toBe(409);
    expect((await writeOff({ reason: 'Closed down' })).entry).toMatchObject({
      kind: 'write_off',
      amountMinor: -10_000,
    });
    expect(await db().document.count({ where: { orderId: order.id } })).toBe(1);
    expect(await pub.reload()).toMatchObject({ balanceMinor: 0, spendMinor: 10_000 });
    expect((await pub.credit(order, { amountMinor: 3000 })).order).toMatchObject({
      status: 'paid',
      writtenOffMinor: 7000,
    });
    const standing = await db().accountEntry.findMany({
      where: { orderId: order.id, kind: 'write_off', reversedBy: null },
    });
    expect(standing).toMatchObject([{ amountMinor: -7000 }]);
    expect(await auditLedger(pub.id)).toBe(0);
  });
});

test('the database refuses to change the ledger, to over-allocate, or to match two clients’ entries', async () => {
  const [pub, other] = [await newAccount(brewery), await newAccount(brewery)];
  const order = await pub.invoice();
  const [own, theirs] = [await pub.pay(500, { orderIds: [] }), await other.pay(500)];
  const where = { id: (await db().accountEntry.findFirst({ where: { orderId: order.id } })).id };
  const allocate = ({ id }, amountMinor) =>
    db().allocation.create({
      data: { debitId: where.id, creditId: id, amountMinor, date: '2027-03-10', createdAt: new Date() },
    });
  await expect(db().accountEntry.update({ where, data: { openMinor: 1 } })).rejects.toThrow('append-only');
  await expect(db().accountEntry.delete({ where })).rejects.toThrow('append-only');
  await expect(allocate(own, 501)).rejects.toThrow('AccountEntry_open');
  await expect(allocate(theirs, 1)).rejects.toThrow('same client');
  await expect(db().order.update({ where: { id: order.id }, data: { status: 'paid' } })).rejects.toThrow(
    'Order_invoiced',
  );
});

describe('credit control', () => {
  test('the limit counts invoices and open orders, and only one of several at once gets the last of it', async () => {
    const pub = await newAccount(brewery, { creditLimitMinor: 36_000 });
    await pub.invoice();
    const open = await pub.order();
    const outcomes = await Promise.all([1, 2, 3].map(() => outcomeOf(pub.order())));
    expect(outcomes.sort()).toEqual([409, 409, 'ok']);
    expect(await pub.reload()).toMatchObject({ availableCreditMinor: 0 });
    const more = { orderId: open.id, lines: [{ variantId: pub.variant.id, quantity: 2 }] };
    expect(await refusalOf(brewery.api.amendOrder(more))).toMatchObject({
      code: 'over_credit_limit',
      message: 'This would put The Packhorse £120.00 over their credit limit of £360.00.',
    });
    await pub.pay(12_000);
    expect((await brewery.api.amendOrder({ ...more, overrideCredit: true })).order.creditOverriddenBy).toBeNull();
    expect(await pub.order(1, { overrideCredit: true })).toMatchObject({ creditOverriddenBy: 'Bo Brewer' });
    const summary = { contains: 'Credit check overridden' };
    expect(await db().auditEntry.count({ where: { teamId: brewery.teamId, summary } })).toBe(1);
  });

  test('a client goes on stop by hand, and by itself at 14 days overdue until they pay', async () => {
    const pub = await newAccount(brewery);
    const clientId = pub.id;
    await pub.invoice();
    const open = await pub.order(2);
    await brewery.api.stopClient({ clientId, reason: 'New landlord' });
    expect(await refusalOf(pub.order())).toMatchObject({
      code: 'on_stop',
      message: expect.stringContaining('New landlord'),
    });
    await brewery.api.amendOrder({ orderId: open.id, lines: [{ variantId: pub.variant.id, quantity: 1 }] });
    await brewery.api.liftClientStop({ clientId });

    app.advanceClock(30 * DAY);
    expect(await pub.reload()).toMatchObject({ overdueMinor: 0, stop: null });
    app.advanceClock(13 * DAY);
    expect(await pub.reload()).toMatchObject({ overdueMinor: 12_000, daysOverdue: 13, stop: null });
    app.advanceClock(DAY);
    expect((await refusalOf(pub.order())).message).toContain('14 days overdue');
    await brewery.api.updateCreditSettings({ teamId: brewery.teamId, stopAfterDays: null });
    expect((await pub.reload()).stop).toBeNull();
    await brewery.api.updateCreditSettings({ teamId: brewery.teamId, stopAfterDays: 14 });
    await pub.pay(12_000, { orderIds: [] });
    expect(await outcomeOf(pub.order())).toBe('ok');
  });

  test('new clients get the usual terms while the plan has room, and a smaller plan takes nothing away', async () => {
    const [{ api, teamId }, operator] = [await newBrewery(app, { onboarded: false }), await newOperator(app)];
    const { plans } = await api.listPlans({});
    expect(plans.map(({ creditClients }) => creditClients)).toEqual([25, 500, 5000]);
    const terms = { kind: 'end_of_month', days: 14 };
    await api.updateCreditSettings({ teamId, terms, creditLimitMinor: 50_000 });
    await operator.api.updatePlan({ key: 'free', creditClients: 2 });
    const add = async (fields = {}) => (await api.createClient({ teamId, name: 'The Swan', ...fields })).client;
    const first = await add();
    expect(first).toMatchObject({ terms, creditLimitMinor: 50_000 });
    expect(await add({ terms: null })).toMatchObject({ terms: null, creditLimitMinor: null });
    expect((await Promise.all([1, 2].map(() => outcomeOf(add({ terms }))))).sort()).toEqual([409, 'ok']);
    expect(await add()).toMatchObject({ terms: null });
    await operator.api.updatePlan({ key: 'free', creditClients: 1 });
    const longer = { kind: 'days', days: 60 };
    expect((await api.updateClient({ clientId: first.id, terms: longer })).client.terms).toEqual(longer);
    await operator.api.updatePlan({ key: 'free', creditClients: 25 });
  });

  test('bank details need the password, and every owner is told of a change', async () => {
    const { api, teamId, email } = await newBrewery(app, { onboarded: false });
    const [coOwner, admin] = [await newStaff(app, teamId, 'owner'), await newStaff(app, teamId, 'admin')];
    const change = {
      teamId,
      password: PASSWORD,
      bank: { accountName: 'Us', sortCode: '123456', accountNumber: '12345678' },
    };
    expect(await refusalOf(api.updateBankDetails({ ...change, password: 'wrong' }))).toMatchObject({
      issues: [{ path: 'password' }],
    });
    const short = { ...change, bank: { ...change.bank, sortCode: '12-34' } };
    expect(await refusalOf(api.updateBankDetails(short))).toMatchObject({ issues: [{ path: 'bank.sortCode' }] });
    await api.updateBankDetails(change);
    const told = await db().mail.findMany({
      where: { to: { in: [email, coOwner.email, admin.email] }, subject: { contains: 'bank details' } },
    });
    expect(told.map(({ to }) => to).sort()).toEqual([email, coOwner.email].sort());
    expect((await admin.api.getCreditSettings({ teamId })).creditSettings.bank).toEqual(change.bank);
  });
});
