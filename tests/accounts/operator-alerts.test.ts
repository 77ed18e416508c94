import { beforeAll, describe, expect, it } from 'vitest';
import { alertOperator, clearOperatorAlert } from '#lib/accounts/operator-alerts.ts';
import { db, transaction } from '#lib/core/db.ts';
import { testApp } from '#tests/support/app.ts';
import { newOperator, newStaff } from '#tests/support/people.ts';
import { subjectsSentTo } from '#tests/support/trade.ts';

const app = testApp();
let operator;
beforeAll(async () => void (operator = await newOperator(app)));

const raise = (key, advice = 'Mend it.') => transaction((tx) => alertOperator(tx, { key, title: key, advice }));
const emailsAbout = async (key, user = operator) => (await subjectsSentTo(user)).filter((s) => s === key).length;

describe('an alert', () => {
  it('emails the operators once, however many raise it at the same moment, and no one who only looks', async () => {
    const onlookers = [await newStaff(app, operator.teamId, 'member'), await newOperator(app, 'support')];
    await Promise.all(Array.from({ length: 8 }, () => raise('race')));
    await raise('race', 'Newer advice.');
    expect(await emailsAbout('race')).toBe(1);
    for (const onlooker of onlookers) expect(await emailsAbout('race', onlooker)).toBe(0);
    expect(await db().operatorAlert.findMany({ where: { key: 'race' } })).toMatchObject([{ advice: 'Newer advice.' }]);
  });

  it('is listed, without secrets, until an operator dismisses it', async () => {
    await raise('listed', 'Replace sk_live_abc123.');
    const listed = async () => (await operator.api.listOperatorAlerts({})).results.find(({ key }) => key === 'listed');
    const { id: alertId, advice } = await listed();
    expect(advice).toBe('Replace [secret].');
    await Promise.all([1, 2].map(() => operator.api.dismissOperatorAlert({ alertId })));
    expect(await listed()).toBeUndefined();
  });

  it('emails again when the fault comes back after it was cleared', async () => {
    await raise('again');
    await clearOperatorAlert(db(), 'again');
    await raise('again');
    expect(await emailsAbout('again')).toBe(2);
  });
});
