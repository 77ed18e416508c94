import { randomUUID } from 'node:crypto';
import { beforeAll, describe, expect, it } from 'vitest';
import { refundAssistantMessage, spendAssistantMessage } from '#lib/billing/assistant-allowance.ts';
import { METER_EVENT } from '#lib/billing/meter.ts';
import { db } from '#lib/core/db.ts';
import { testApp } from '#tests/support/app.ts';
import { newStaff } from '#tests/support/people.ts';
import { newCustomer, newSubscriber, passDays, submit } from './support/subscriber.ts';

const app = testApp();

beforeAll(async () => {
  await db().plan.updateMany({ data: { assistantMessages: 2 } });
  await db().platformSettings.updateMany({ data: { packMessages: 3 } });
});

/** Tries this many messages at once, and gives the ids of those that were allowed. */
async function spend({ teamId }, count: number) {
  const ids = Array.from({ length: count }, () => randomUUID());
  const outcomes = await Promise.allSettled(ids.map((id) => spendAssistantMessage(teamId, id)));
  for (const outcome of outcomes) if (outcome.status === 'rejected') expect(outcome.reason.code).toBe('limit_reached');
  return ids.filter((_, index) => outcomes[index].status === 'fulfilled');
}

async function packCheckout(team, quantity = '1') {
  return team.checkOut({ mode: 'payment', priceId: (await team.api.listPlans({})).pack.priceId, quantity });
}

async function meteredSubscriber(extraMessageCap: number) {
  const team = await newSubscriber(app);
  await team.api.setMessageCap({ teamId: team.teamId, extraMessageCap });
  await spend(team, 2);
  return team;
}

describe('the allowance', () => {
  it('is never overspent, counts an id once, and comes back next month', async () => {
    const team = await newCustomer(app);
    await team.api.setMessageCap({ teamId: team.teamId, extraMessageCap: 10 });
    const allowed = await spend(team, 6);
    expect(allowed).toHaveLength(2);
    await spendAssistantMessage(team.teamId, allowed[0]);
    expect((await team.billing()).messages.includedUsed).toBe(2);
    await passDays(app, 31);
    expect(await spend(team, 3)).toHaveLength(2);
  });

  it('has no extras until the owner allows them', async () => {
    const team = await newSubscriber(app);
    const admin = await newStaff(app, team.teamId, 'admin');
    await expect(admin.api.setMessageCap({ teamId: team.teamId, extraMessageCap: 5 })).rejects.toMatchObject({
      status: 403,
    });
    expect(await spend(team, 3)).toHaveLength(2);
  });
});

describe('a pack', () => {
  it('counts once it is paid, once, and gets an invoice', async () => {
    const team = await newCustomer(app);
    const { url } = await packCheckout(team, '2');
    expect((await team.api.refreshBilling({ teamId: team.teamId })).messages.packMessagesLeft).toBe(0);
    await submit(app, url);
    await app.settle();
    expect(await spend(team, 9)).toHaveLength(8);
    await app.stripe.customers.update(team.customerId, { email: 'new@brewery.example' });
    expect((await team.api.refreshBilling({ teamId: team.teamId })).messages.packMessagesLeft).toBe(0);
    expect(await team.invoices()).toEqual([['paid', 3000]]);
  });

  it('is used before metered extras, and takes back a message that failed', async () => {
    const team = await meteredSubscriber(5);
    await submit(app, (await packCheckout(team)).url);
    await app.settle();
    const [failed] = await spend(team, 2);
    await Promise.all([refundAssistantMessage(failed), refundAssistantMessage(failed)]);
    expect((await team.billing()).messages).toMatchObject({ packMessagesLeft: 2, extraUsed: 0 });
  });
});

describe('metered extras', () => {
  it('stop at the cap, and are billed with the next renewal, less any that failed', async () => {
    const team = await meteredSubscriber(4);
    const [failed, answered, ...rest] = await spend(team, 6);
    expect(rest).toHaveLength(2);
    await refundAssistantMessage(failed);
    await app.settle();
    await refundAssistantMessage(answered);
    expect((await team.billing()).messages.extraUsed).toBe(3);
    await passDays(app, 31);
    expect((await team.invoices()).at(-1)).toEqual(['paid', 4900 + 3 * 5]);
  });

  it.each([0, 1, 3])('are billed once after an outage of days, when %i had got through unheard', async (unheard) => {
    const team = await meteredSubscriber(4);
    await spend(team, 1);
    await app.settle();
    const waiting = await spend(team, 3);
    // As after a lost reply, or in a backup taken before the report.
    for (const identifier of waiting.slice(waiting.length - unheard)) {
      const payload = { stripe_customer_id: team.customerId, value: '1' };
      await app.stripe.billing.meterEvents.create({ event_name: METER_EVENT, identifier, payload });
    }
    await passDays(app, 2);
    expect(await db().assistantUsage.count({ where: { messageId: { in: waiting }, reportedAt: null } })).toBe(0);
    await passDays(app, 29);
    expect((await team.invoices()).at(-1)).toEqual(['paid', 4900 + 4 * 5]);
  });

  it.each(['error_500', 'error_500_after_work'])('are billed exactly once through %s', async (kind) => {
    const team = await meteredSubscriber(1);
    await spend(team, 1);
    await app.control('faults', { method: 'POST', path: '/v1/billing/meter_events', kind });
    await app.settle();
    await passDays(app, 31);
    expect((await team.invoices()).at(-1)).toEqual(['paid', 4905]);
  });
});
