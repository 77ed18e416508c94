import { describe, expect, it } from 'vitest';
import { DAY, HOUR } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { testApp } from '#tests/support/app.ts';
import { newUser, PASSWORD } from '#tests/support/people.ts';
import { outcomeOf, refusalOf } from '#tests/support/refusal.ts';

const app = testApp();

const logIn = async (user?) => app.client().logIn({ email: (user ?? (await newUser(app))).email, password: PASSWORD });
const me = ({ accessToken }) => outcomeOf(app.client(accessToken).getMe({}));
const refresh = ({ refreshToken }) => app.client().refreshTokens({ refreshToken });

describe('registering', () => {
  it('trims the email, and matches it without regard to case', async () => {
    const details = { email: '  Rhian@Lantern.Example ', name: 'Rhian', password: PASSWORD };
    const { user, accessToken } = await app.client().register(details);
    expect(await app.client(accessToken).getMe({})).toMatchObject({
      user: { email: 'rhian@lantern.example' },
      teams: [],
    });
    expect((await logIn({ email: 'RHIAN@lantern.example ' })).user.id).toBe(user.id);
    expect(await outcomeOf(app.client().register({ ...details, email: 'rhian@LANTERN.example' }))).toBe(409);
  });

  it('makes one account when the same email registers several times at once', async () => {
    const register = () => outcomeOf(app.client().register({ email: 'a@race.example', name: 'A', password: PASSWORD }));
    expect((await Promise.all([register(), register(), register()])).sort()).toEqual([409, 409, 'ok']);
  });

  it('stores an Argon2id hash of the password, and no token', async () => {
    const details = { email: 'hashed@people.example', name: 'Hal', password: PASSWORD };
    const { user, accessToken, refreshToken } = await app.client().register(details);
    const row = await db().user.findUnique({
      where: { id: user.id },
      include: { sessions: { include: { tokens: true } } },
    });
    expect(row.passwordHash).toMatch(/^\$argon2id\$v=19\$m=19456,t=2/);
    for (const secret of [PASSWORD, accessToken, refreshToken]) expect(JSON.stringify(row)).not.toContain(secret);
    expect(user).not.toHaveProperty('passwordHash');
  });

  it.each([
    ['email', 'not an email'],
    ['password', 'short'],
    ['password', 'x'.repeat(201)],
    ['name', '   '],
    ['name', 'Two\nlines'],
  ])('refuses a bad %s at its field', async (path, value) => {
    const details = { email: 'new@people.example', name: 'New', password: PASSWORD, [path]: value };
    expect(await refusalOf(app.client().register(details))).toMatchObject({ status: 400, issues: [{ path }] });
  });
});

describe('signing in', () => {
  it('answers a wrong password and an unknown email alike', async () => {
    const wrong = await refusalOf(app.client().logIn({ email: (await newUser(app)).email, password: 'wrong' }));
    const unknown = await refusalOf(logIn({ email: 'nobody@people.example' }));
    expect(wrong.status).toBe(401);
    expect([unknown.status, unknown.code, unknown.message]).toEqual([wrong.status, wrong.code, wrong.message]);
  });

  it('takes an accented password however the keyboard composed it', async () => {
    const email = 'zoe@people.example';
    await app.client().register({ email, name: 'Zoë', password: 'bière de garde'.normalize('NFC') });
    expect(await outcomeOf(app.client().logIn({ email, password: 'bière de garde'.normalize('NFD') }))).toBe('ok');
  });
});

describe('tokens', () => {
  it('rotate, and a reused refresh token ends its whole family and no other sign-in', async () => {
    const user = await newUser(app);
    const first = await logIn(user);
    const second = await refresh(first);
    expect(await me(second)).toBe('ok');
    expect(await outcomeOf(refresh(first))).toBe(401);
    expect([await me(first), await me(second), await outcomeOf(refresh(second))]).toEqual([401, 401, 401]);
    expect(await me({ accessToken: user.token })).toBe('ok');
  });

  it('let only one of two simultaneous refreshes through', async () => {
    const tokens = await logIn();
    expect((await Promise.all([outcomeOf(refresh(tokens)), outcomeOf(refresh(tokens))])).sort()).toEqual([401, 'ok']);
  });

  it('cannot stand in for each other', async () => {
    const { accessToken, refreshToken } = await logIn();
    expect(await me({ accessToken: refreshToken })).toBe(401);
    expect(await outcomeOf(refresh({ refreshToken: accessToken }))).toBe(401);
  });

  it('end on signing out, which is harmless to repeat', async () => {
    const tokens = await logIn();
    await app.client().logOut(tokens);
    await app.client().logOut(tokens);
    expect([await me(tokens), await outcomeOf(refresh(tokens))]).toEqual([401, 401]);
  });

  it('last an hour, and can be refreshed for 30 days', async () => {
    const tokens = await logIn();
    app.advanceClock(HOUR);
    expect(await me(tokens)).toBe(401);
    const renewed = await refresh(tokens);
    app.advanceClock(30 * DAY);
    expect(await outcomeOf(refresh(renewed))).toBe(401);
  });
});
