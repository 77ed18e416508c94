import { expect, it } from 'vitest';
import { createClient } from '#lib/api/client.ts';
import { DAY, MINUTE } from '#lib/core/clock.ts';
import { testApp } from '#tests/support/app.ts';
import { newUser, PASSWORD } from '#tests/support/people.ts';
import { outcomeOf } from '#tests/support/refusal.ts';

const app = testApp();

async function signInFrom({ email }, userAgent) {
  const device = createClient({ baseUrl: `${app.url}/api`, headers: { 'User-Agent': userAgent } });
  const tokens = await device.logIn({ email, password: PASSWORD });
  return { ...tokens, api: app.client(tokens.accessToken) };
}

const sessionsOf = async ({ api }) => (await api.listSessions({})).results;

it('lists each live sign-in with its device, the last used first', async () => {
  const user = await newUser(app);
  await signInFrom(user, 'Expired');
  app.advanceClock(30 * DAY);
  const till = await signInFrom(user, 'Till/1.0');
  await signInFrom(user, 'x'.repeat(1000));
  app.advanceClock(6 * MINUTE);
  const [current, long, ...rest] = await sessionsOf(till);
  expect(current).toMatchObject({ userAgent: 'Till/1.0', isCurrent: true });
  expect(Date.parse(current.lastUsedAt) - Date.parse(current.createdAt)).toBeGreaterThanOrEqual(6 * MINUTE);
  expect(long).toMatchObject({ userAgent: 'x'.repeat(300), isCurrent: false });
  expect(rest).toMatchObject([{ userAgent: null }]);
});

it('ends one sign-in with its tokens, and only for its owner', async () => {
  const [user, stranger] = [await newUser(app), await newUser(app)];
  const phone = await signInFrom(user, 'Phone');
  const { id: sessionId } = (await sessionsOf(user)).find(({ userAgent }) => userAgent === 'Phone');
  expect(await outcomeOf(stranger.api.endSession({ sessionId }))).toBe(404);
  await user.api.endSession({ sessionId });
  const after = [
    phone.api.getMe({}),
    app.client().refreshTokens({ refreshToken: phone.refreshToken }),
    user.api.getMe({}),
  ];
  expect(await Promise.all(after.map(outcomeOf))).toEqual([401, 401, 'ok']);
});

it('ends all of the others at once', async () => {
  const [user, stranger] = [await newUser(app), await newUser(app)];
  const [phone, laptop] = [await signInFrom(user, 'Phone'), await signInFrom(user, 'Laptop')];
  expect(await laptop.api.endOtherSessions({})).toEqual({ ended: 2 });
  const after = [user, phone, laptop, stranger].map(({ api }) => outcomeOf(api.getMe({})));
  expect(await Promise.all(after)).toEqual([401, 401, 'ok', 'ok']);
});
