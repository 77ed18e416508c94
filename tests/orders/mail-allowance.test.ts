import { afterAll, expect, it } from 'vitest';
import { DAY, now, setClockOffset } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { testApp } from '#tests/support/app.ts';
import { joinClient } from '#tests/support/clients.ts';
import { newAccount } from '#tests/support/on-account.ts';
import { newBrewery, newUser } from '#tests/support/people.ts';

const app = testApp({ RATE_LIMITS: 'on' });
afterAll(() => setClockOffset(0));

const emailsAbout = ({ email }, { number }) =>
  db().mail.count({ where: { to: email, subject: { contains: ` ${number}` } } });

it.each([
  [false, 300],
  [true, 2000],
])(
  'past its allowance (checked by Stripe: %s), orders go through, and staff are told what was not sent',
  async (onboarded, allowance) => {
    const [brewery, user] = await Promise.all([newBrewery(app, { onboarded }), newUser(app)]);
    const stranger = await newAccount(brewery);
    const regular = await newAccount(brewery, { name: 'Regular', email: user.email });
    await joinClient(brewery, regular.id, user);
    await db().user.update({ where: { id: user.id }, data: { emailVerifiedAt: null, mustConfirmEmail: true } });
    await db().unconfirmedMail.create({ data: { teamId: brewery.teamId, emails: allowance - 1, at: now() } });

    expect(await emailsAbout(stranger, await stranger.order())).toBe(1);
    const order = await stranger.order();
    expect(order.status).toBe('accepted');
    expect(order.timeline.filter(({ type }) => type === 'email_withheld')).toHaveLength(1);
    expect(await emailsAbout(stranger, order)).toBe(0);
    const unconfirmed = await regular.order();
    expect(await emailsAbout(user, unconfirmed)).toBe(0);
    expect(JSON.stringify(await user.api.getOrder({ orderId: unconfirmed.id }))).not.toContain('email_withheld');
    expect(await db().mail.count({ where: { to: brewery.email, subject: { contains: 'not being emailed' } } })).toBe(1);

    await db().user.update({ where: { id: user.id }, data: { emailVerifiedAt: now() } });
    expect(await emailsAbout(user, await regular.order())).toBe(1);
    app.advanceClock(DAY);
    expect(await emailsAbout(stranger, await stranger.order())).toBe(1);
  },
);
