import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { SMTPServer } from 'smtp-server';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { addDays } from '#lib/core/calendar.ts';
import { setClockOffset } from '#lib/core/clock.ts';
import { db, transaction } from '#lib/core/db.ts';
import { renderHtml } from '#lib/core/mail/render.ts';
import { sendAccountMail } from '#lib/debtors/mail/send-account-mail.ts';
import { addEntry } from '#lib/receivables/book-entries.ts';
import { fileOf, WRITE } from '#tests/bank/statements.ts';
import { testApp } from '#tests/support/app.ts';
import { newAccount } from '#tests/support/on-account.ts';
import { newUser } from '#tests/support/people.ts';
import { textOf } from '#tests/support/pdf.ts';
import { accountMailTo, breweryOn, plan, setDay } from './support.ts';

const app = testApp();
afterAll(() => setClockOffset(0));

const waiting = () => db().accountMail.findMany({ where: { status: 'waiting' } });

/** Two workers take every waiting email at once. */
async function send() {
  for (const { id } of await waiting()) await Promise.all([sendAccountMail.run({ id }), sendAccountMail.run({ id })]);
}

async function runOn(day, time = undefined) {
  setDay(day, time);
  await Promise.all([plan(), plan()]);
  await send();
}

const subjectsTo = async (client) => (await accountMailTo(client)).map(({ subject }) => subject);
const STEPS = ['before', 'first', 'second', 'last'].map((stage) => ({ stage, subject: stage }));

/** A pub with £120 due on Wednesday 5 February 2025. The usual steps are 3, 14 and 30 days after that. */
async function owingPub({ settings = { sendsReminders: true }, ...fields } = {}) {
  const brewery = await breweryOn(app, '2025-01-06', fields);
  const { api, teamId } = brewery;
  const set = (changes) => api.updateReminderSettings({ teamId, ...changes });
  await set({ steps: STEPS, ...settings });
  const pub = await newAccount(brewery);
  return { brewery, api, teamId, set, pub, order: await pub.invoice() };
}

test('nothing goes until it is turned on, and then each step goes once, on a weekday', async () => {
  const { api, teamId, set, pub } = await owingPub({ settings: {} });
  await runOn('2025-02-10');
  expect(await subjectsTo(pub)).toEqual([]);
  await set({ sendsReminders: true, steps: [{ stage: 'before', isOn: true, days: 2 }] });
  for (let day = '2025-01-31'; day < '2025-03-12'; day = addDays(day, 1)) await runOn(day);
  const { results } = await api.listAccountMail({ teamId });
  expect(results.map(({ subject, sentAt }) => `${subject} ${sentAt.slice(0, 10)}`).reverse()).toEqual([
    'before 2025-02-03',
    'first 2025-02-10',
    'second 2025-02-19',
    'last 2025-03-07',
  ]);
  expect(results[0]).toMatchObject({
    to: pub.email,
    status: 'sent',
    amountMinor: 12_000,
    invoices: [{ number: 'INV-00001' }],
  });
  expect(await subjectsTo(pub)).toHaveLength(4);
});

test('it goes at a civil hour in the brewery’s own time zone', async () => {
  const { pub } = await owingPub({ timeZone: 'America/New_York' });
  await runOn('2025-02-11', '14:59');
  await runOn('2025-02-11', '22:00');
  setDay('2025-02-12', '21:59');
  await plan();
  setDay('2025-02-12', '22:01');
  await send();
  expect(await subjectsTo(pub)).toEqual([]);
  await runOn('2025-02-13', '15:00');
  expect(await subjectsTo(pub)).toEqual(['first']);
});

test('after downtime one email lists all that is due, less credit, in the brewery’s words as text', async () => {
  const { api, brewery, teamId, set, pub } = await owingPub({ contactEmail: 'accounts@brewery.example' });
  await db().team.update({ where: { id: teamId }, data: { payByCard: true } });
  await set({ steps: [{ stage: 'last', message: 'Dear {contact},\n\n<b>{total}</b> $& please' }] });
  await api.updateClient({ clientId: pub.id, contactName: '{total}' });
  const [, queried] = [await pub.invoice(2), await pub.invoice(3)];
  await api.queryInvoice({ orderId: queried.id });
  setDay('2025-04-01');
  await pub.invoice(4, { overrideCredit: true });
  await pub.pay(1000, { orderIds: [] });
  const [leftOut, noEmail] = [
    await newAccount(brewery, { terms: null }),
    await newAccount(brewery, { terms: null, email: null }),
  ];
  for (const other of [leftOut, noEmail]) await other.invoice();
  await api.updateClientChasing({ clientId: leftOut.id, getsReminders: false });

  for (const day of ['2025-04-14', '2025-04-15', '2025-04-22']) await runOn(day);
  const [{ content }, ...more] = await accountMailTo(pub);
  expect([more, (await api.listAccountMail({ teamId })).total]).toEqual([[], 1]);
  expect(content).toMatchObject({
    paragraphs: ['Dear {total},', '<b>£350.00</b> $& please'],
    rows: [{ value: '£120.00' }, { value: '£240.00' }, { value: '-£10.00' }, { value: '£350.00' }],
    replyTo: { address: 'accounts@brewery.example' },
    action: { label: 'Pay by card' },
    attachments: [{ name: 'INV-00001.pdf' }, { name: 'INV-00002.pdf' }],
  });
  expect(renderHtml(content)).not.toContain('<b>');
});

test('a changed schedule repeats nothing, and nor does a reminder sent by hand', async () => {
  const { api, set, pub } = await owingPub();
  await expect(api.sendReminder({ clientId: pub.id })).rejects.toMatchObject({ status: 409 });
  await runOn('2025-02-10');
  await set({ steps: [{ stage: 'first', days: 8 }] });
  await runOn('2025-02-13');
  setDay('2025-02-19', '03:00');
  const tries = await Promise.allSettled([1, 2].map(() => api.sendReminder({ clientId: pub.id })));
  expect(tries.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
  await app.settle();
  await runOn('2025-02-25');
  await set({ steps: [{ stage: 'second', isOn: false }] });
  await runOn('2025-02-26');
  expect(await subjectsTo(pub)).toEqual(['first', 'second']);
});

test.each([
  ['paid', ({ pub }) => pub.pay(12_000)],
  ['covered by credit', ({ pub }) => pub.pay(12_000, { orderIds: [] })],
  ['queried', ({ api, order }) => api.queryInvoice({ orderId: order.id })],
  ['left out', ({ api, pub }) => api.updateClientChasing({ clientId: pub.id, getsReminders: false })],
  ['turned off', ({ set }) => set({ sendsReminders: false })],
  [
    'suspended',
    ({ teamId }) =>
      db().team.update({ where: { id: teamId }, data: { standing: 'suspended', restoresTo: 'approved' } }),
  ],
])('nothing goes if it is %s between planning and sending', async (_, change) => {
  const scene = await owingPub({ onboarded: false });
  setDay('2025-02-10');
  await plan();
  expect(await waiting()).toHaveLength(1);
  await change(scene);
  await send();
  await plan();
  expect([await waiting(), await subjectsTo(scene.pub)]).toEqual([[], []]);
});

test('a reminder waits while a sure line of a bank statement pays its invoice', async () => {
  const { api, brewery, teamId, pub } = await owingPub({ onboarded: false });
  const other = await newAccount(brewery, { name: 'The Crown Inn' });
  await other.invoice(2);
  setDay('2025-02-14');
  await plan();
  setDay('2025-02-14', '11:01');
  const payments = [
    { date: '2025-02-13', minor: 12_000, payer: 'A STRANGER', reference: 'INV-00001' },
    { date: '2025-02-13', minor: 500, payer: 'SOMEONE ELSE', reference: 'INV-00002' },
  ];
  const { lines } = await api.uploadBankStatement({ teamId, file: fileOf(WRITE.starling(payments)) });
  await send();
  await runOn('2025-02-14', '12:00');
  expect([await subjectsTo(pub), await subjectsTo(other)]).toEqual([[], ['first']]);
  await api.setBankLineAside({ bankLineId: lines.find(({ status }) => status === 'sure').id });
  await runOn('2025-02-14', '13:00');
  expect(await subjectsTo(pub)).toEqual(['first']);
});

test('beer that is waiting to go out again is not chased, and puts nobody on stop', async () => {
  const { api, pub, order } = await owingPub({ onboarded: false });
  await api.undoDispatch({ orderId: order.id });
  await runOn('2025-02-20');
  expect([await subjectsTo(pub), await pub.reload()]).toMatchObject([[], { stop: null, balanceMinor: 12_000 }]);
  await pub.dispatch(order);
  await runOn('2025-02-21');
  expect([await subjectsTo(pub), await pub.reload()]).toMatchObject([['second'], { stop: 'overdue' }]);
});

test('an open repayment is overdue wherever that is shown, and sets off one reminder', async () => {
  const buyer = await newUser(app);
  const { api, teamId, pub } = await owingPub({ onboarded: false });
  const clientId = pub.id;
  await db().clientLogin.create({ data: { teamId, clientId, userId: buyer.id, createdAt: new Date() } });
  const repayment = { kind: 'repayment', method: 'other', reference: 'Card payment 7', date: '2025-01-06' };
  await transaction((tx) => addEntry(tx, { id: clientId, teamId }, { ...repayment, amountMinor: 5000 }));
  for (const day of ['2025-01-08', '2025-01-09', '2025-01-21']) await runOn(day);
  const overdue = { overdueMinor: 5000, balanceMinor: 17_000 };
  expect((await api.listDebtors({ teamId })).totals).toMatchObject(overdue);
  expect(await pub.reload()).toMatchObject({ ...overdue, stop: null });
  expect((await buyer.api.listMyAccounts({})).accounts).toMatchObject([{ ...overdue, returnedMinor: 5000 }]);
  await runOn('2025-02-10');
  expect((await accountMailTo(pub)).map(({ content }) => content.rows.map(({ value }) => value))).toEqual([
    ['£50.00', '£50.00'],
    ['£120.00', '£50.00', '£170.00'],
  ]);
});

test('a monthly statement goes once, to those with a balance, from the month that it was turned on', async () => {
  const { api, brewery, pub } = await owingPub({ settings: { sendsStatements: true } });
  const [settled, leftOut] = [await newAccount(brewery), await newAccount(brewery)];
  for (const other of [settled, leftOut]) await other.invoice();
  await settled.pay(12_000);
  await api.updateClientChasing({ clientId: leftOut.id, getsStatements: false });
  await runOn('2025-01-07');
  setDay('2025-02-01');
  await pub.pay(2000);
  for (const day of ['2025-02-01', '2025-02-03', '2025-02-04', '2025-05-20']) await runOn(day);
  const mails = await accountMailTo(pub);
  expect(mails.map(({ subject }) => subject.split(', to ')[1])).toEqual(['31 Jan 2025', '30 Apr 2025']);
  expect(mails[0].content.rows.map(({ value }) => value)).toEqual(['£120.00', '£100.00']);
  expect(await textOf(app.client().getOutboxAttachment({ mailId: mails[0].id }))).toMatch(
    /INV-00001.*Balance £120\.00/,
  );
  expect([await subjectsTo(settled), await subjectsTo(leftOut)]).toEqual([[], []]);
});

test('bad words and days are refused at their field, and a stranger’s brewery cannot spam', async () => {
  const { api, teamId, set, pub } = await owingPub({ onboarded: false, name: 'Win at prizes.example' });
  for (const [step, field] of [
    [{ stage: 'first', subject: 'Pay {amount}' }, 'subject'],
    [{ stage: 'first', subject: 'Pay\nBcc: a' }, 'subject'],
    [{ stage: 'first', message: 'Go to prizes.example' }, 'message'],
    [{ stage: 'first', message: 'Go to prizes.{client}' }, 'message'],
    [{ stage: 'second', days: 3 }, 'days'],
    [{ stage: 'before', days: 0 }, 'days'],
  ]) {
    await expect(set({ steps: [step] })).rejects.toMatchObject({ status: 400, issues: [{ path: `steps.0.${field}` }] });
  }
  setDay('2025-02-10');
  expect(JSON.stringify(await api.previewReminder({ clientId: pub.id }))).not.toContain('prizes.example');

  const other = (await api.createTeam({ name: 'Another' })).team.id;
  const { client } = await api.createClient({ teamId: other, name: 'Anyone' });
  const used = {
    teamId: other,
    clientId: client.id,
    kind: 'reminder',
    status: 'dropped',
    createdAt: new Date('2025-02-10T09:00Z'),
  };
  await db().accountMail.createMany({ data: Array(50).fill(used) });
  await expect(api.sendReminder({ clientId: pub.id })).rejects.toMatchObject({ code: 'limit_reached' });
  await runOn('2025-02-10');
  expect(await subjectsTo(pub)).toEqual([]);
  await runOn('2025-02-11');
  expect(await subjectsTo(pub)).toEqual(['first']);

  await db().team.update({ where: { id: teamId }, data: { standing: 'pending' } });
  for (const refused of [() => api.sendStatement({ clientId: pub.id }), () => set({ sendsStatements: true })]) {
    await expect(refused()).rejects.toMatchObject({ status: 409, message: expect.stringContaining('approved') });
  }
});

test('over SMTP, one that is put off is written afresh, and a refused address is shown and not tried again', async () => {
  const { api, teamId, pub } = await owingPub();
  const received = [];
  let responseCode = 451;
  const server = new SMTPServer({
    disabledCommands: ['STARTTLS', 'AUTH'],
    disableReverseLookup: true,
    async onData(stream, _session, done) {
      const message = await text(stream);
      if (responseCode) return done(Object.assign(new Error('No'), { responseCode }));
      done(null, received.push(message) && undefined);
    },
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => (app.configure(), new Promise((resolve) => server.close(resolve))));
  app.configure({ SMTP_URL: `smtp://127.0.0.1:${server.server.address().port}`, MAIL_FROM: 'orders@beer.example' });

  setDay('2025-02-10');
  await plan();
  await expect(send()).rejects.toThrow('451');
  await pub.pay(2000);
  responseCode = 0;
  await send();
  expect(received).toEqual([expect.stringMatching(/To pay: =C2=A3100\.00[^]*filename=INV-00001\.pdf[^]*JVBERi/)]);

  responseCode = 550;
  await runOn('2025-02-19');
  await runOn('2025-02-25');
  expect((await api.listAccountMail({ teamId })).results).toMatchObject([{ status: 'refused' }, { status: 'sent' }]);
});
