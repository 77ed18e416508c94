import { expect, it } from 'vitest';
import { DAY } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { testApp } from '#tests/support/app.ts';
import { tokenSentTo } from '#tests/support/links.ts';
import { newBrewery, newUser, PASSWORD } from '#tests/support/people.ts';
import { outcomeOf, refusalOf } from '#tests/support/refusal.ts';
import { subjectsSentTo } from '#tests/support/trade.ts';

const app = testApp({ RATE_LIMITS: 'on' });

const logIn = (email) => outcomeOf(app.client().logIn({ email, password: PASSWORD }));
const follow = (token) => outcomeOf(app.client().verifyEmail({ token }));

async function ask(user, email = `new-${user.email}`) {
  await user.api.changeEmail({ email, password: PASSWORD });
  return { email, token: await tokenSentTo({ email }, '/verify-email') };
}

it('moves the account only when the new address confirms, and tells the old one both times', async () => {
  const user = await newBrewery(app);
  const { email, token } = await ask(user);
  expect([await logIn(user.email), await logIn(email)]).toEqual(['ok', 401]);
  expect((await user.api.getSecurity({})).pendingEmail).toBe(email);
  expect(JSON.stringify(await db().mail.findMany({ where: { to: user.email } }))).not.toContain(token);

  expect((await Promise.all([follow(token), follow(token)])).sort()).toEqual([404, 'ok']);
  expect([await logIn(user.email), await logIn(email)]).toEqual([401, 'ok']);
  expect((await user.api.getMe({})).user).toMatchObject({ email, emailVerified: true });
  expect((await subjectsSentTo(user)).slice(-2)).toEqual([
    'A change of your Brewski email was asked for',
    'Your Brewski email was changed',
  ]);
  const [entry] = (await user.api.listAuditLog({ teamId: user.teamId })).results;
  expect(entry.summary).toBe(`Bo Brewer changed their email from ${user.email} to ${email}`);
});

it('refuses a wrong password, the same address and one that is taken', async () => {
  const [user, other] = [await newUser(app), await newUser(app)];
  const refusal = (email, password = PASSWORD) => refusalOf(user.api.changeEmail({ email, password }));
  expect(await refusal('free@people.example', 'wrong')).toMatchObject({ status: 400, issues: [{ path: 'password' }] });
  expect(await refusal(user.email.toUpperCase())).toMatchObject({ status: 400, issues: [{ path: 'email' }] });
  expect(await refusal(other.email)).toMatchObject({ status: 409, code: 'duplicate' });
  expect(await subjectsSentTo(user)).toEqual([]);
});

it('gives an address that two people asked for to only one of them', async () => {
  const links = [
    await ask(await newUser(app), 'both@people.example'),
    await ask(await newUser(app), 'both@people.example'),
  ];
  expect((await Promise.all(links.map(({ token }) => follow(token)))).sort()).toEqual([409, 'ok']);
});

it.each([
  ['asking again', (user) => ask(user, `other-${user.email}`)],
  ['calling it off', (user) => user.api.cancelEmailChange({})],
  ['a new password', (user) => user.api.changePassword({ currentPassword: PASSWORD, password: 'something else' })],
  ['a day', () => app.advanceClock(DAY)],
])('%s ends the link', async (_, end) => {
  const user = await newUser(app);
  const { token } = await ask(user);
  await end(user);
  expect(await follow(token)).toBe(404);
});

it('ends a reset link that went to the old address', async () => {
  const user = await newUser(app);
  await app.client().requestPasswordReset({ email: user.email });
  await app.runJobs();
  await follow((await ask(user)).token);
  const token = await tokenSentTo(user, '/reset-password');
  expect(await outcomeOf(app.client().resetPassword({ token, password: 'taken over now' }))).toBe(404);
});

it('cannot be used to flood an inbox', async () => {
  const user = await newUser(app);
  for (let n = 0; n < 10; n++) await ask(user, 'flooded@people.example');
  expect(await outcomeOf(ask(user))).toBe(429);
  expect(await outcomeOf(ask(await newUser(app), 'flooded@people.example'))).toBe(429);
});
