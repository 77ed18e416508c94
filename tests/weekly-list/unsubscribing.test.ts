import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { SMTPServer } from 'smtp-server';
import { afterEach, expect, it, onTestFinished } from 'vitest';
import { DAY, now, setClockOffset } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { testApp } from '#tests/support/app.ts';
import { newBrewery, newUser, PASSWORD } from '#tests/support/people.ts';
import { addClient, listsTo } from './support.ts';

const app = testApp();
afterEach(() => {
  setClockOffset(0);
  app.configure();
});

async function stocked() {
  const brewery = await newBrewery(app);
  await brewery.sell();
  async function send() {
    app.advanceClock(3 * DAY);
    await brewery.api.sendWeeklyList({ teamId: brewery.teamId });
    await app.settle();
  }
  return { ...brewery, send };
}

const linksOf = async (email: string) => (await listsTo(email))[0].content.unsubscribe;
const tokenIn = ({ path }) => ({ unsubscribeToken: path.split('=')[1] });

it('one click stops that brewery’s list alone, through a merge and a new import, and a GET changes nothing', async () => {
  const [brewery, rival] = await Promise.all([stocked(), stocked()]);
  const { api, teamId } = brewery;
  const [client, other, kept] = [
    await addClient(brewery),
    await addClient(brewery),
    await addClient(brewery, { email: null }),
  ];
  await addClient(rival, { email: client.email });
  await brewery.send();
  const links = await linksOf(client.email);
  const url = app.url + links.oneClickPath;

  const opened = await fetch(url, { redirect: 'manual' });
  expect([opened.status, opened.headers.get('location')]).toEqual([303, links.path]);
  expect(await app.client().getListSubscription(tokenIn(links))).toMatchObject({ isSubscribed: true });
  const form = new FormData();
  form.set('List-Unsubscribe', 'One-Click');
  const altered = await fetch(url.replace(teamId, rival.teamId), { method: 'POST', body: form });
  expect(altered.status).toBe(404);
  for (const body of [form, new URLSearchParams(form)]) {
    const reply = await fetch(url, { method: 'POST', body, headers: { origin: 'https://mail.example' } });
    expect(reply.status).toBe(200);
  }
  expect((await api.listMailings({ teamId })).results[0].unsubscribed).toBe(1);

  await api.mergeClients({ clientId: kept.id, duplicateId: client.id });
  expect(await api.setClientListStatus({ clientId: kept.id, isLeftOut: false })).toEqual({
    listStatus: 'unsubscribed',
  });
  await api.updateClient({ clientId: kept.id, email: null });
  await api.importClients({
    teamId,
    file: new File([`name,email\nAfresh,${client.email.toUpperCase()}`], 'clients.csv'),
  });
  expect(await db().client.count({ where: { teamId, email: client.email } })).toBe(1);
  await brewery.send();
  expect([(await listsTo(client.email)).length, (await listsTo(other.email)).length]).toEqual([1, 2]);
  await rival.send();
  expect(await listsTo(client.email)).toHaveLength(2);

  await app.client().resubscribeToList(tokenIn(links));
  await brewery.send();
  expect(await listsTo(client.email)).toHaveLength(3);
});

it('a follower stays unsubscribed at a new address, and erasure removes the record of their lists', async () => {
  const [brewery, fan] = await Promise.all([stocked(), newUser(app)]);
  await db().user.update({ where: { id: fan.id }, data: { emailVerifiedAt: now() } });
  await fan.api.followBrewery({ slug: brewery.team.slug });
  await brewery.send();
  await app.client().unsubscribeFromList(tokenIn(await linksOf(fan.email)));
  const email = `new-${fan.email}`;
  await fan.api.changeEmail({ email, password: PASSWORD });
  const { content } = await db().mail.findFirst({ where: { to: email } });
  await app.client().verifyEmail({ token: content.action.path.split('=')[1] });
  expect((await brewery.api.getWeeklyList({ teamId: brewery.teamId })).list.audience).toMatchObject({
    followers: 0,
    optedOut: 1,
  });

  await fan.api.eraseAccount({ password: PASSWORD });
  expect(await db().mailingRecipient.count({ where: { mailing: { teamId: brewery.teamId } } })).toBe(0);
});

it('over SMTP it has the one-click headers, is tried again when put off, and counts a refusal', async () => {
  const brewery = await stocked();
  const [client, gone] = [await addClient(brewery), await addClient(brewery)];
  await app.settle();
  const heads = [];
  let isBusy = true;
  const refusal = (responseCode: number) => Object.assign(new Error('No'), { responseCode });
  const server = new SMTPServer({
    disabledCommands: ['STARTTLS', 'AUTH'],
    disableReverseLookup: true,
    onRcptTo: ({ address }, _session, done) =>
      done(address === gone.email ? refusal(550) : isBusy ? refusal(451) : undefined),
    async onData(stream, _session, done) {
      heads.push((await text(stream)).split('\r\n\r\n')[0].replace(/\r\n\s+/g, ' '));
      done();
    },
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => new Promise((resolve) => server.close(resolve)));
  const { teamId } = brewery;
  await brewery.api.sendWeeklyList({ teamId });
  const SMTP_URL = `smtp://127.0.0.1:${server.server.address().port}`;
  app.configure({ APP_URL: 'https://beer.example', SMTP_URL, MAIL_FROM: 'orders@beer.example' });
  await app.runJobs();
  isBusy = false;
  await app.runJobs();
  app.configure();

  expect(heads).toHaveLength(1);
  expect(heads[0]).toContain(`To: ${client.email}`);
  expect(heads[0]).toMatch(
    /^List-Unsubscribe: <https:\/\/beer\.example\/api\/unsubscribe\/one-click\?token=[\w-]{138}>\r?$/m,
  );
  expect(heads[0]).toMatch(/^List-Unsubscribe-Post: List-Unsubscribe=One-Click\r?$/m);
  expect((await brewery.api.listMailings({ teamId })).results).toMatchObject([{ status: 'sent', sent: 1, refused: 1 }]);
});
