import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { SMTPServer } from 'smtp-server';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { db } from '#lib/core/db.ts';
import { enqueueBulk, sendBulkMail } from '#lib/core/mail/bulk-mail.ts';
import { sendMail } from '#lib/core/mail/send-mail.ts';
import { checkMailSignIn, withRequiredTls } from '#lib/core/mail/smtp.ts';
import { testApp } from '#tests/support/app.ts';
import { newOperator, PASSWORD } from '#tests/support/people.ts';

const app = testApp();
let received = [];
let isBusy = false;
let signIns = 0;
let refusedTries = 0;
let isRefusing = false;

const server = new SMTPServer({
  disabledCommands: ['STARTTLS'],
  disableReverseLookup: true,
  allowInsecureAuth: true,
  onAuth({ username, password }, _session, done) {
    signIns++;
    return password === 'p@ss' ? done(null, { user: username }) : done(new Error('Wrong password'));
  },
  onRcptTo(_address, _session, done) {
    if (!isRefusing) return done();
    refusedTries++;
    done(Object.assign(new Error('No such user'), { responseCode: 550 }));
  },
  async onData(stream, { envelope }, done) {
    const [head, ...body] = (await text(stream)).split('\r\n\r\n');
    if (isBusy) return done(Object.assign(new Error('Try later'), { responseCode: 451 }));
    const to = envelope.rcptTo.map(({ address }) => address);
    received.push({ to, head, body: body.join('\n').replaceAll('=\r\n', '').replaceAll('=3D', '=') });
    done();
  },
});

const letter = { to: ['pat@pub.example'], subject: 'Hello', heading: 'Hello', paragraphs: [] };

function configureMail({ password = 'p%40ss', query = '' } = {}) {
  app.configure({
    APP_URL: 'https://beer.example',
    SMTP_URL: `smtp://brewski:${password}@127.0.0.1:${server.server.address().port}${query}`,
    MAIL_FROM: 'Brewski <orders@beer.example>',
  });
}

beforeAll(() => once(server.listen(0, '127.0.0.1'), 'listening'));
beforeEach(() => {
  configureMail();
  received = [];
  signIns = 0;
});
afterAll(() => new Promise((resolve) => server.close(resolve)));

test('mail goes out over SMTP with a link that works, and is then forgotten', async () => {
  await app.client().register({ email: 'pat@pub.example', name: 'Pat', password: PASSWORD });
  await app.settle();

  expect(received).toMatchObject([{ to: ['pat@pub.example'] }]);
  expect(received[0].head).toMatch(/^From: Brewski <orders@beer\.example>/m);
  const [, token] = /https:\/\/beer\.example\/verify-email\?token=([\w-]+)/.exec(received[0].body);
  await app.client().verifyEmail({ token });
  expect(await db().user.count({ where: { emailVerifiedAt: { not: null } } })).toBe(1);
  expect(await db().mail.count()).toBe(0);
});

test('a letter that the server puts off is sent later, once', async () => {
  await sendMail(db(), letter);
  isBusy = true;
  await app.runJobs();
  expect(received).toEqual([]);
  isBusy = false;
  await app.settle();
  expect(received).toHaveLength(1);
});

test('an email that is refused for good is tried once, and waits for the operator to retry it', async () => {
  const operator = await newOperator(app);
  await app.settle();
  received = [];
  await sendMail(db(), letter);
  isRefusing = true;
  await app.settle().finally(() => (isRefusing = false));
  expect(refusedTries).toBe(1);
  const { results } = await operator.api.listFailedJobs({});
  expect(results).toMatchObject([
    { name: 'deliver-mail', attempts: 1, nextTryAt: null, lastError: expect.stringContaining('550 No such user') },
  ]);

  await operator.api.retryJob({ jobId: results[0].id });
  await app.settle();
  expect(received).toMatchObject([{ to: letter.to }]);
});

test('a wrong password loses no email, though its refusal is a 5xx too', async () => {
  configureMail({ password: 'stale' });
  await sendMail(db(), letter);
  await app.runJobs();
  expect([signIns, received]).toEqual([1, []]);
  configureMail();
  await app.settle();
  expect(received.filter(({ to }) => to[0] === letter.to[0])).toHaveLength(1);
});

test.each([
  ['smtp://me:secret@mail.example:587', 'true'],
  ['smtp://me:secret@mail.example?requireTLS=false&ignoreTLS=true', 'true'],
  ['smtp://me:secret@127.0.0.1.mail.example', 'true'],
  ['smtp://me:secret@localhost?service=gmail', 'true'],
  ['smtp://me:secret@localhost:25', null],
  ['smtp://me:secret@[::1]:25', null],
  ['smtp://relay.example', null],
])('%s has requireTLS=%s', (url, expected) => {
  expect(new URL(withRequiredTls(url)).searchParams.get('requireTLS')).toBe(expected);
});

test('where TLS is required and the server has none, the password is not sent', async () => {
  configureMail({ query: '?requireTLS=true&ignoreTLS=true' });
  expect(await checkMailSignIn()).toMatchObject({ ok: false, fix: expect.stringContaining('smtps://') });
  expect(signIns).toBe(0);
});

test('the sign-in check sends nothing, and says what is wrong without the password', async () => {
  expect(await checkMailSignIn()).toEqual({ ok: true, server: expect.stringContaining('127.0.0.1:') });
  configureMail({ password: 'stale' });
  const refused = await checkMailSignIn();
  expect(refused).toMatchObject({ ok: false, problem: expect.stringContaining('535') });
  expect(JSON.stringify(refused)).not.toContain('stale');
  app.configure();
  expect(await checkMailSignIn()).toMatchObject({ ok: false, fix: expect.stringContaining('Set SMTP_URL') });
  expect([signIns, received]).toEqual([2, []]);
});

test('text cannot add a header, a recipient or markup, nor end the message', async () => {
  const hostile = 'Ale\r\nBcc: spy@else.example\r\n\r\n.\r\nRCPT TO:<spy@else.example>\r\n<img src=x>';
  await sendMail(db(), { ...letter, subject: hostile, heading: hostile, paragraphs: [hostile, 'The last line'] });
  await app.settle();

  expect(received).toMatchObject([{ to: ['pat@pub.example'], body: expect.stringContaining('The last line') }]);
  const headers = received[0].head.match(/^[^\s:]+(?=:)/gm).sort();
  expect(headers).toEqual(['Content-Type', 'Date', 'From', 'MIME-Version', 'Message-ID', 'Subject', 'To']);
  expect(received[0].body.split('text/html')[1]).not.toContain('<img');
});

test('a reply goes to one address, whatever its name holds', async () => {
  const replyTo = { name: 'Ale", spy@else.example\r\nBcc: spy@else.example', address: 'bo@brewery.example' };
  await sendMail(db(), { ...letter, replyTo, footer: 'Ring <b>Bo</b>' });
  await app.settle();

  const [{ to, head, body }] = received;
  expect(to).toEqual(['pat@pub.example']);
  expect(head.replace(/\r\n\s+/g, ' ')).toMatch(/^Reply-To: ("([^"\\]|\\.)*"|[^,@]*) <bo@brewery\.example>\r?$/m);
  expect(head).not.toMatch(/^Bcc/m);
  expect(body).toContain('Ring <b>Bo</b>');
  expect(body.split('text/html')[1]).toContain('Ring &#60;b&#62;Bo');
});

test.each(['pat@pub.example\r\nBcc: spy@else.example', 'pat@pub.example, spy@else.example'])(
  'the address %j is refused',
  async (email) => {
    await expect(app.client().register({ email, name: 'Pat', password: PASSWORD })).rejects.toMatchObject({
      status: 400,
    });
  },
);

test('bulk mail is spaced out in the queue, and each email is delivered without being stored', async () => {
  await enqueueBulk(db(), { name: 'newsletter', payload: null }, [{ n: 1 }, { n: 2 }, { n: 3 }]);
  const queued = await db().$queryRaw`
    DELETE FROM graphile_worker._private_jobs
    WHERE id IN (SELECT id FROM graphile_worker.jobs WHERE task_identifier = 'newsletter') RETURNING run_at`;
  const times = queued.map((job) => job.run_at.getTime()).sort();
  expect(times.map((time) => time - times[0])).toEqual([0, 250, 500]);

  const id = randomUUID();
  const attachments = [{ name: 'list.pdf', of: { kind: 'document', documentId: id } }];
  const content = { heading: 'This week', paragraphs: [], attachments };
  await sendBulkMail(
    { id, to: 'pat@pub.example', subject: 'Beer', content },
    { draw: async () => Buffer.from('%PDF') },
  );
  expect(received).toMatchObject([{ to: ['pat@pub.example'], body: expect.stringContaining('filename=list.pdf') }]);
  expect(await db().mail.count({ where: { id } })).toBe(0);
});
