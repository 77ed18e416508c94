import { setClockOffset } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { planAccountMail } from '#lib/debtors/mail/plan-account-mail.ts';
import { newBrewery } from '#tests/support/people.ts';

/** Sets the clock to a time in UTC. The tests use days in the past, so that no sign-in runs out. */
export const setDay = (day: string, time = '11:00') => setClockOffset(Date.parse(`${day}T${time}:00Z`) - Date.now());

/** Opens a brewery today, and then goes back to `day`. Any earlier brewery stops sending. */
export async function breweryOn(app, day: string, settings = {}) {
  setClockOffset(0);
  await db().reminderSettings.deleteMany();
  const brewery = await newBrewery(app, settings);
  setDay(day);
  return brewery;
}

export const plan = () => planAccountMail.run({});

export const accountMailTo = async ({ email }) =>
  (await db().mail.findMany({ where: { to: email }, orderBy: { id: 'asc' } })).filter(
    ({ subject }) => !/order/i.test(subject),
  );
