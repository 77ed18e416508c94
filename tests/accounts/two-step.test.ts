import { describe, expect, it } from 'vitest';
import { startSessionByPassword } from '#lib/accounts/credentials.ts';
import { CODE_NEEDED, STAFF_NEED_TWO_STEP, WRONG_CODE } from '#lib/accounts/two-step/messages.ts';
import { MINUTE, SECOND } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { createOperator } from '#lib/operating/create-operator.ts';
import { testApp } from '#tests/support/app.ts';
import { graphqlAs } from '#tests/support/graphql.ts';
import { tokenSentTo } from '#tests/support/links.ts';
import { newOperator, newSupportStaff, newUser, PASSWORD } from '#tests/support/people.ts';
import { outcomeOf, refusalOf } from '#tests/support/refusal.ts';
import { subjectsSentTo } from '#tests/support/trade.ts';
import { withTwoStep } from '#tests/support/two-step.ts';

const app = testApp({ RATE_LIMITS: 'on' });

const guarded = async () => withTwoStep(app, await newUser(app));
const logIn = ({ email }, code?, password = PASSWORD) => app.client().logIn({ email, password, code });
const tryCode = (user, code?, password?) => outcomeOf(logIn(user, code, password));
const wrongCodeFor = (user) => user.codeAt(-60 * MINUTE);

describe('turning it on', () => {
  it('takes the password, and changes nothing until a right code is given', async () => {
    const user = await newUser(app);
    expect(await outcomeOf(user.api.confirmTwoStep({ code: '123456' }))).toBe(409);
    expect(await outcomeOf(user.api.startTwoStep({ password: 'wrong' }))).toBe(400);
    const { secret, uri } = await user.api.startTwoStep({ password: PASSWORD });
    expect(new URL(uri).searchParams.get('secret')).toBe(secret);
    expect((await refusalOf(user.api.confirmTwoStep({ code: 'nonsense' }))).issues).toMatchObject([{ path: 'code' }]);
    expect(await tryCode(user)).toBe('ok');
  });

  it('ends other sign-ins, even one under way, and cannot be done over one that is on', async () => {
    const user = await newUser(app);
    const elsewhere = app.client((await logIn(user)).accessToken);
    const asChecked = await db().user.findUnique({ where: { id: user.id } });
    await withTwoStep(app, user);
    expect([await outcomeOf(elsewhere.getMe({})), await outcomeOf(user.api.getMe({}))]).toEqual([401, 'ok']);
    await expect(startSessionByPassword(db(), asChecked)).rejects.toMatchObject({ code: 'unauthorized' });
    expect(await outcomeOf(user.api.startTwoStep({ password: PASSWORD }))).toBe(409);
    expect(await subjectsSentTo(user)).toContain('Two-step sign-in is on for your Brewski account');
  });

  it('stores no secret or recovery code that can be read, or used for someone else', async () => {
    const [user, other] = [await guarded(), await guarded()];
    const stored = JSON.stringify([await db().twoStepSecret.findMany(), await db().mail.findMany()]);
    for (const text of [user.secret, ...user.recoveryCodes]) expect(stored).not.toContain(text);
    const { sealedSecret } = await db().twoStepSecret.findUnique({ where: { userId: user.id } });
    await db().twoStepSecret.update({ where: { userId: other.id }, data: { sealedSecret } });
    expect(await tryCode(other, user.nextCode())).toBe(401);
  });
});

describe('signing in', () => {
  it('asks for a code only after the right password', async () => {
    const user = await guarded();
    const code = user.nextCode();
    expect(await refusalOf(logIn(user, code, 'wrong'))).toMatchObject({ status: 401, code: 'unauthorized' });
    expect(await refusalOf(logIn(user))).toMatchObject({
      status: 401,
      code: 'two_step_required',
      message: CODE_NEEDED,
    });
    expect(await refusalOf(logIn(user, wrongCodeFor(user)))).toMatchObject({ status: 401, message: WRONG_CODE });
    expect(await tryCode(user, code.replace(/^.../, '$& '))).toBe('ok');
  });

  it('is the same by GraphQL', async () => {
    const user = await guarded();
    const document = `mutation ($email: String!, $password: String!, $code: String) {
      logIn(email: $email, password: $password, code: $code) { success code }
    }`;
    const send = async (code?) =>
      (await graphqlAs(app)(document, { email: user.email, password: PASSWORD, code })).data;
    expect(await send()).toEqual({ logIn: { success: false, code: 'two_step_required' } });
    expect(await send(user.nextCode())).toEqual({ logIn: { success: true, code: null } });
  });

  it('takes a code once, even from two requests at once, and none from before it', async () => {
    const user = await guarded();
    expect(await tryCode(user, user.firstCode)).toBe(401);
    const [skipped, code] = [user.nextCode(), user.nextCode()];
    expect((await Promise.all([tryCode(user, code), tryCode(user, code)])).sort()).toEqual([401, 'ok']);
    expect(await tryCode(user, skipped)).toBe(401);
  });

  it('allows for a phone that is half a minute fast, but not two minutes', async () => {
    const user = await guarded();
    expect([await tryCode(user, user.codeAt(2 * MINUTE)), await tryCode(user, user.codeAt(30 * SECOND))]).toEqual([
      401,
      'ok',
    ]);
  });

  it('takes each recovery code once, however it is typed, and says that it did', async () => {
    const user = await guarded();
    const [first, second] = user.recoveryCodes;
    expect((await Promise.all([tryCode(user, first), tryCode(user, first)])).sort()).toEqual([401, 'ok']);
    expect(await tryCode(user, second.toLowerCase().replaceAll('-', ' '))).toBe('ok');
    expect((await user.api.getSecurity({})).twoStep).toMatchObject({ isOn: true, recoveryCodesLeft: 8 });
    expect(await subjectsSentTo(user)).toContain('A Brewski recovery code was used');
  });

  it('takes recovery codes, and no others, once APP_SECRET is lost', async () => {
    const user = await guarded();
    app.configure({ APP_SECRET: 'another-secret-altogether' });
    const outcomes = [await tryCode(user, user.nextCode()), await tryCode(user, user.recoveryCodes[0])];
    app.configure();
    expect(outcomes).toEqual([401, 'ok']);
  });

  it('allows ten wrong codes, however fast they come, and a password reset neither adds more nor skips the step', async () => {
    const user = await guarded();
    const burst = await Promise.all(Array.from({ length: 12 }, () => tryCode(user, wrongCodeFor(user))));
    expect(burst.sort()).toEqual([...Array(10).fill(401), 429, 429]);

    await app.client().requestPasswordReset({ email: user.email });
    await app.runJobs();
    const password = 'a whole new password';
    await app.client().resetPassword({ token: await tokenSentTo(user, '/reset-password'), password });
    expect((await refusalOf(logIn(user, undefined, password))).code).toBe('two_step_required');
    expect(await tryCode(user, user.nextCode(), password)).toBe(429);
    expect(await tryCode(user, user.recoveryCodes[0], password)).toBe('ok');
    app.advanceClock(15 * MINUTE);
    expect(await tryCode(user, user.nextCode(), password)).toBe('ok');
  });
});

describe('once it is on', () => {
  it.each(['turnOffTwoStep', 'renewRecoveryCodes', 'changeEmail', 'eraseAccount'])('%s takes a code', async (name) => {
    const user = await guarded();
    const send = (code?) => user.api[name]({ email: `new-${user.email}`, password: PASSWORD, code });
    for (const code of [undefined, wrongCodeFor(user)]) {
      expect(await refusalOf(send(code))).toMatchObject({ status: 400, issues: [{ path: 'code' }] });
    }
    expect(await outcomeOf(send(user.nextCode()))).toBe('ok');
  });

  it('new recovery codes end the old ones, and turning it off ends them all', async () => {
    const user = await guarded();
    const { recoveryCodes } = await user.api.renewRecoveryCodes({ password: PASSWORD, code: user.nextCode() });
    expect([await tryCode(user, user.recoveryCodes[0]), await tryCode(user, recoveryCodes[0])]).toEqual([401, 'ok']);
    await user.api.turnOffTwoStep({ password: PASSWORD, code: recoveryCodes[1] });
    expect([await tryCode(user), await db().twoStepSecret.count({ where: { userId: user.id } })]).toEqual(['ok', 0]);
  });
});

describe('the operator', () => {
  it('can turn it off for a user who is locked out, but not for an operator', async () => {
    const [operator, user] = [await withTwoStep(app, await newOperator(app)), await guarded()];
    await operator.api.turnOffUserTwoStep({ userId: user.id });
    expect(await tryCode(user)).toBe('ok');
    expect(await subjectsSentTo(user)).toContain('Two-step sign-in is off for your Brewski account');
    expect(await db().auditEntry.count({ where: { subjectId: user.id, actorEmail: operator.email } })).toBe(1);
    expect(await outcomeOf(operator.api.turnOffUserTwoStep({ userId: operator.id }))).toBe(409);
  });

  it('can require it of platform staff, and create-admin --reset is still the way back in', async () => {
    const [operator, buyer] = [await newOperator(app), await newUser(app)];
    const support = await newSupportStaff(app, operator);
    const require = () => operator.api.updatePlatformSettings({ requireStaffTwoStep: true });
    expect(await outcomeOf(require())).toBe(409);
    await withTwoStep(app, operator);
    await require();

    expect(await refusalOf(support.api.listPlatformOrders({}))).toMatchObject({
      status: 403,
      message: STAFF_NEED_TWO_STEP,
    });
    expect(await outcomeOf(support.api.listMembers({ teamId: support.teamId }))).toBe(403);
    expect((await buyer.api.getSecurity({})).twoStep.isNeeded).toBe(false);
    await withTwoStep(app, support);
    expect(await outcomeOf(support.api.listPlatformOrders({}))).toBe('ok');

    await createOperator({ email: operator.email, name: operator.name, password: PASSWORD }, { reset: true });
    const api = app.client((await logIn(operator)).accessToken);
    expect((await api.getSecurity({})).twoStep).toMatchObject({ isOn: false, isNeeded: true });
    await withTwoStep(app, { api });
    expect((await api.updatePlatformSettings({ requireStaffTwoStep: false })).requireStaffTwoStep).toBe(false);
  });
});
