import { randomUUID } from 'node:crypto';
import { beforeEach, expect, it } from 'vitest';
import { refundAssistantMessage, spendAssistantMessage } from '#lib/billing/assistant-allowance.ts';
import { DAY } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { newSubscriber } from '#tests/billing/support/subscriber.ts';
import { testApp } from '#tests/support/app.ts';
import { newOperator, newStaff, newUser } from '#tests/support/people.ts';
import { newChat, testModel } from './support/chat.ts';
import { reply, text } from './support/model-server.ts';

const app = testApp();
const model = testModel(app);

beforeEach(async () => {
  await db().plan.updateMany({ data: { assistantMessages: 3 } });
  await db().platformSettings.updateMany({ data: { dailyModelMessages: 10_000 } });
  await db().modelDay.deleteMany();
});

const newTeam = async ({ api }) => (await api.createTeam({ name: randomUUID() })).team.id;

/** Sends one message from each of these teams at once, and says how many were allowed. */
async function spend(teamIds: string[]) {
  const outcomes = await Promise.allSettled(teamIds.map((teamId) => spendAssistantMessage(teamId, randomUUID())));
  for (const outcome of outcomes) if (outcome.status === 'rejected') expect(outcome.reason.code).toBe('limit_reached');
  return outcomes.filter(({ status }) => status === 'fulfilled').length;
}

it("gives an owner's 200 free teams one allowance between them", async () => {
  const owner = await newUser(app);
  const teams = await db().team.createManyAndReturn({
    data: Array.from({ length: 200 }, (_, n) => ({
      slug: `shell-${n}`,
      name: 'Shell',
      colour: '#000000',
    })),
  });
  const teamIds = teams.map(({ id }) => id);
  await db().membership.createMany({ data: teamIds.map((teamId) => ({ teamId, userId: owner.id, role: 'owner' })) });
  let allowed = 0;
  for (let first = 0; first < 200; first += 20) allowed += await spend(teamIds.slice(first, first + 20));
  expect(allowed).toBe(3);

  const teamId = teamIds[199];
  expect((await owner.api.getBilling({ teamId })).messages).toMatchObject({ included: 3, includedUsed: 3 });
  expect((await (await newChat(owner, teamId)).say('Hello?')).text).toContain('other free teams');
  expect(model.requests).toEqual([]);

  const other = await newUser(app);
  model.will(reply(text('Hello.')));
  expect((await (await newChat(other, await newTeam(other))).say('Hello?')).text).toBe('Hello.');
});

it('frees nothing for an owner who leaves a team, or adds a second owner', async () => {
  const owner = await newUser(app);
  const teamId = await newTeam(owner);
  expect(await spend([teamId, teamId, teamId])).toBe(3);
  await newStaff(app, teamId, 'owner');
  await owner.api.leaveTeam({ teamId });
  const next = await newTeam(owner);
  await newStaff(app, next, 'owner');
  expect(await spend([teamId, next])).toBe(0);
});

it("keeps a paid plan's messages apart from its owner's free ones", async () => {
  const paid = await newSubscriber(app);
  expect(await spend(Array(4).fill(await newTeam(paid)))).toBe(3);
  expect(await spend(Array(4).fill(paid.teamId))).toBe(3);
});

it('stops at the daily ceiling, keeps half of it for those who pay, and tells the operator', async () => {
  const [operator, paid] = await Promise.all([newOperator(app), newSubscriber(app)]);
  const strangers = await Promise.all(Array.from({ length: 4 }, async () => newTeam(await newUser(app))));
  const alerts = async () => (await operator.api.listOperatorAlerts({})).results.map(({ title }) => title);
  await operator.api.updatePlatformSettings({ dailyModelMessages: 4 });

  // A failed answer goes back to the team, but the model may have been paid for it.
  await spendAssistantMessage(strangers[0], 'failed');
  await refundAssistantMessage('failed');
  expect(await spend(strangers)).toBe(1);
  expect(await alerts()).toEqual([expect.stringContaining('free plan')]);
  expect(await spend(Array(3).fill(paid.teamId))).toBe(2);
  expect(await alerts()).toEqual([expect.stringContaining('The site has reached')]);

  app.advanceClock(DAY + DAY / 24);
  expect(await spend([strangers[0]])).toBe(1);
  expect(await alerts()).toEqual([]);
});
