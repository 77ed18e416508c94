import { beforeAll, expect, test } from 'vitest';
import { db } from '#lib/core/db.ts';
import { testApp } from '#tests/support/app.ts';
import { newBrewery, newOperator } from '#tests/support/people.ts';
import { subjectsSentTo } from '#tests/support/trade.ts';
import { newChat, testModel } from './support/chat.ts';
import { call, opening, reasoning, reply, text } from './support/model-server.ts';

const app = testApp();
const model = testModel(app);

let operator;
beforeAll(async () => void (operator = await newOperator(app)));

const openChat = async () => newChat(await newBrewery(app, { onboarded: false }));
const alerts = async () => (await operator.api.listOperatorAlerts({})).results;
const streamed = (event) => ({ events: [...opening, event] });
const quota = { code: 'insufficient_quota', message: 'You exceeded your current quota.' };

test.each([
  [
    'a dead key',
    { status: 401, code: 'invalid_api_key', message: 'Incorrect API key provided: sk-ab***yz.' },
    'OPENAI_API_KEY',
  ],
  ['a spent quota', { status: 429, ...quota }, 'credit'],
  ['a spent quota in an error event', streamed({ type: 'error', ...quota, param: null }), 'credit'],
  [
    'a spent quota in a nested error event',
    streamed({ type: 'error', error: { type: quota.code, ...quota } }),
    'credit',
  ],
  ['a spent quota in a failed response', streamed({ type: 'response.failed', response: { error: quota } }), 'credit'],
  ['a retired model', { status: 404, code: 'model_not_found' }, 'OPENAI_MODEL'],
])('%s alerts the operator once, until the model answers again', async (_name, refusal, advice) => {
  await db().mail.deleteMany();
  const chats = await Promise.all([openChat(), openChat()]);
  model.will(refusal, refusal);
  for (const turn of await Promise.all(chats.map((chat) => chat.say('open orders')))) {
    expect(turn.errors).toMatchObject([{ message: expect.stringContaining('operator has been told') }]);
    expect(turn.actions).toEqual([{ type: 'navigate', route: '/orders' }]);
  }
  const open = await alerts();
  expect(open).toMatchObject([{ advice: expect.stringContaining(advice) }]);
  expect(JSON.stringify(open)).not.toContain('sk-ab');
  expect(await subjectsSentTo(operator)).toEqual([open[0].title]);

  model.will({ status: 500 }, reply(text('Back.')));
  await chats[0].say('Hello?');
  expect(await alerts()).toHaveLength(1);
  await chats[0].say('Hello?');
  expect(await alerts()).toEqual([]);
});

test('a failure that passes by itself alerts no one', async () => {
  const chat = await openChat();
  for (const failure of [{ status: 429, code: 'rate_limit_exceeded' }, { status: 503 }, { events: opening }]) {
    model.will(failure);
    expect((await chat.say('Hello?')).errors).toHaveLength(1);
  }
  expect(await alerts()).toEqual([]);
});

test('a chat whose reasoning can no longer be read goes on without it, and keeps the rest of its history', async () => {
  const chat = await openChat();
  const thoughts = [reasoning(), reasoning()];
  model.will(reply(thoughts[0], call('navigate', { route: '/orders' })), reply(thoughts[1], text('Here you are.')));
  await chat.say('open orders');
  model.unreadable.push(...thoughts.map(({ id }) => id));

  model.will(reply(text('Still here.')), reply(text('And again.')));
  expect(await chat.say('Hello?')).toMatchObject({ text: 'Still here.', errors: [] });
  expect(model.requests).toHaveLength(4);
  expect(await chat.say('And now?')).toMatchObject({ text: 'And again.', errors: [] });
  expect(model.requests).toHaveLength(5);
  const { input } = model.requests[4];
  expect(input.slice(1, 5).map(({ role, type }) => role ?? type)).toEqual([
    'user',
    'function_call',
    'function_call_output',
    'assistant',
  ]);
});

test('reasoning that is refused within its own turn does not run a tool twice', async () => {
  const brewery = await newBrewery(app, { onboarded: false });
  const thought = reasoning();
  model.unreadable.push(thought.id);
  model.will(reply(thought, call('create_beer', { name: 'Once' })), reply(text('Added.')));
  expect(await (await newChat(brewery)).say('Add Once')).toMatchObject({ text: 'Added.', errors: [] });
  expect((await brewery.api.listBeers({ teamId: brewery.teamId })).total).toBe(1);
});

test('a model that refuses even a history without reasoning is asked only once more', async () => {
  const refusal = { status: 400, code: 'invalid_encrypted_content' };
  model.will(refusal, refusal, refusal);
  expect((await (await openChat()).say('Hello?')).errors).toHaveLength(1);
  expect(model.requests).toHaveLength(2);
});

test.each([
  ['pending', 'is waiting to be approved'],
  ['suspended', 'is suspended'],
])('a %s brewery is told that it cannot use the model, and still has the command bar', async (standing, why) => {
  const brewery = await newBrewery(app, { onboarded: false });
  await db().team.update({ where: { id: brewery.teamId }, data: { standing } });
  const turn = await (await newChat(brewery)).say('open orders');
  expect(turn.errors).toMatchObject([{ message: expect.stringContaining(why) }]);
  expect(turn.actions).toEqual([{ type: 'navigate', route: '/orders' }]);
  expect(model.requests).toEqual([]);
});
