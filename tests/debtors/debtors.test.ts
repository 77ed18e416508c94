import { randomUUID } from 'node:crypto';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { addDays } from '#lib/core/calendar.ts';
import { setClockOffset } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { enforceDeadlines } from '#lib/orders/deadlines.ts';
import { newChat } from '#tests/assistant/support/chat.ts';
import { testApp } from '#tests/support/app.ts';
import { joinClient } from '#tests/support/clients.ts';
import { newAccount } from '#tests/support/on-account.ts';
import { textOf } from '#tests/support/pdf.ts';
import { newUser } from '#tests/support/people.ts';
import { breweryOn, setDay } from './support.ts';

const app = testApp();
let brewery, api, teamId, pub, club, buyer, first, second;

const asAt = (day, more = {}) => api.listDebtors({ teamId, asAt: day, ...more });

// The pub has £120 due on 5 February and £240 due on 22 March. The club has no email, and pays on delivery.
beforeAll(async () => {
  buyer = await newUser(app);
  brewery = await breweryOn(app, '2025-01-06');
  ({ api, teamId } = brewery);
  pub = await newAccount(brewery, { name: '=The Packhorse', accountCode: 'PAC01' });
  club = await newAccount(brewery, { name: 'Cricket Club', email: null, terms: null });
  await joinClient(brewery, pub.id, buyer);
  first = await pub.invoice(1);
  await club.invoice(3);
  setDay('2025-02-20');
  second = await pub.invoice(2, { overrideCredit: true });
});
afterAll(() => setClockOffset(0));

test.each([
  [0, 'notDueMinor'],
  [1, 'days1To30Minor'],
  [30, 'days1To30Minor'],
  [31, 'days31To60Minor'],
  [60, 'days31To60Minor'],
  [61, 'days61To90Minor'],
  [90, 'days61To90Minor'],
  [91, 'olderMinor'],
])('%i days after its due date, an invoice is in %s', async (days, age) => {
  const { results } = await asAt(addDays('2025-01-06', days), { search: 'cricket' });
  expect(results).toMatchObject([
    { [age]: 36_000, balanceMinor: 36_000, daysOverdue: days, overdueMinor: days && 36_000 },
  ]);
});

test('those with no email are counted and listed, and the file keeps a name as text', async () => {
  expect(await asAt(undefined)).toMatchObject({
    asAt: '2025-02-20',
    total: 2,
    withoutEmail: 1,
    totals: { balanceMinor: 72_000 },
  });
  expect((await asAt(undefined, { show: 'no_email' })).results).toMatchObject([{ name: 'Cricket Club', email: null }]);
  expect((await asAt('2025-01-05')).total).toBe(0);
  const lines = (await (await api.exportDebtors({ teamId, sort: 'name', search: 'packhorse' })).text())
    .trim()
    .split('\r\n');
  expect(lines).toEqual([
    'client,account code,not yet due,1-30 days,31-60 days,61-90 days,over 90 days,unallocated credit,balance,queried,days overdue,email,phone',
    `'=The Packhorse,PAC01,240.00,120.00,0.00,0.00,0.00,0.00,360.00,0.00,15,${pub.email},`,
  ]);
});

test('a queried invoice is still owed, but does not put the client on stop', async () => {
  expect((await pub.reload()).stop).toBe('overdue');
  await api.queryInvoice({ orderId: first.id, note: 'Says it was flat' });
  expect(await pub.reload()).toMatchObject({ stop: null, overdueMinor: 12_000 });
  expect((await asAt(undefined, { show: 'queried' })).results).toMatchObject([{ queriedMinor: 12_000 }]);
  expect(
    JSON.stringify([await buyer.api.listMyAccounts({}), await buyer.api.getOrder({ orderId: first.id })]),
  ).not.toContain('was flat');
  await api.clearInvoiceQuery({ orderId: first.id });
  expect((await pub.reload()).stop).toBe('overdue');
  const waiting = await pub.order(1, { overrideCredit: true });
  await expect(api.queryInvoice({ orderId: waiting.id })).rejects.toMatchObject({ status: 409 });
});

test('a buyer sees what they owe and when, with a link only if the brewery takes cards', async () => {
  const invoices = [
    { orderId: first.id, dueDate: '2025-02-05', openMinor: 12_000 },
    { orderId: second.id, dueDate: '2025-03-22', openMinor: 24_000 },
  ];
  expect((await buyer.api.listMyAccounts({})).accounts).toMatchObject([
    { balanceMinor: 36_000, overdueMinor: 12_000, invoices, payUrl: null },
  ]);
  await db().team.update({ where: { id: teamId }, data: { payByCard: true } });
  expect((await buyer.api.listMyAccounts({})).accounts[0].payUrl).toContain('/pay#');
  expect((await api.listMyAccounts({})).accounts).toEqual([]);
  await expect(buyer.api.getClientStatement({ clientId: club.id })).rejects.toMatchObject({ status: 403 });
});

test('the dispatch email has the invoice attached', async () => {
  await enforceDeadlines.run({});
  const mail = await db().mail.findFirst({ where: { to: pub.email, subject: `Order ${first.number} is on its way` } });
  expect(await textOf(app.client().getOutboxAttachment({ mailId: mail.id }))).toMatch(/INV-00001.*Total due £120\.00/);
});

test('the assistant answers who owes what, and what one client owes', async () => {
  const chat = await newChat(brewery);
  expect((await chat.say('Who owes me money?')).text).toMatch(
    /£720\.00, with £480\.00 overdue[^]*Cricket Club[^]*Packhorse/,
  );
  expect((await chat.say('how much does the cricket club owe')).text).toMatch(/1 client is £360\.00/);
});

test('each day stays as it was after later receipts, credits, write-offs and reversals, and equals the ledger', async () => {
  const key = () => ({ clientId: pub.id, idempotencyKey: randomUUID() });
  let receipt;
  const events = [
    async () => (receipt = await pub.pay(20_000)),
    () => pub.credit(second, { amountMinor: 3000 }),
    () => api.reverseAccountEntry({ ...key(), entryId: receipt.id, reason: 'A private note' }),
    () => api.writeOffDebt({ ...key(), orderId: first.id, amountMinor: 2000, reason: 'A private note' }),
    () => pub.pay(40_000),
    () => api.repayCredit({ ...key(), amountMinor: 1000, method: 'cash' }),
    () => pub.invoice(1, { overrideCredit: true }),
  ];
  const seen = new Map([['2025-02-20', await asAt(undefined)]]);
  for (const [index, event] of events.entries()) {
    const day = addDays('2025-03-01', index * 5);
    setDay(day);
    await event();
    seen.set(day, await asAt(undefined));
  }
  expect(seen.get('2025-03-21').totals).toMatchObject({ creditMinor: 9000, balanceMinor: 27_000 });
  for (const [day, then] of seen) {
    expect(await asAt(day)).toEqual(then);
    const { _sum } = await db().accountEntry.aggregate({
      where: { teamId, date: { lte: day } },
      _sum: { amountMinor: true },
    });
    expect(then.totals.balanceMinor).toBe(_sum.amountMinor);
  }
});

test('a statement brings a balance forward and adds up, without the notes that staff made', async () => {
  const text = await textOf(buyer.api.getClientStatement({ clientId: pub.id, from: '2025-03-01', to: '2025-03-16' }));
  expect(text).toMatch(
    /Brought forward £360\.00.*Payment, bank transfer -£200\.00 £160\.00.*Credit note.*Payment reversed.*Adjustment to INV-00001 -£20\.00 £310\.00.*Balance £310\.00/,
  );
  expect(text).toMatch(/INV-00001 5 Feb 2025 £100\.00/);
  expect(text).toContain('Or pay by card');
  expect(text).not.toMatch(/private|write-off/i);
  for (const period of [{ from: '2025-03-02', to: '2025-03-01' }, { from: '2026-01-01' }]) {
    await expect(api.getClientStatement({ clientId: pub.id, ...period })).rejects.toMatchObject({ status: 400 });
  }
});
