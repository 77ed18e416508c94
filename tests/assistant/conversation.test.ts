import { expect, test } from 'vitest';
import { MAX_STEPS } from '#lib/assistant/model/tool-loop.ts';
import { TOOLS } from '#lib/assistant/tools/toolbox.ts';
import { TIME_LIMIT } from '#lib/assistant/turns/stream-turn.ts';
import { MINUTE, now } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { RATES } from '#lib/core/rates.ts';
import { countUse } from '#lib/core/rate-limit.ts';
import { allowanceOf, spendAssistantMessage } from '#lib/billing/assistant-allowance.ts';
import { testApp } from '#tests/support/app.ts';
import { newBrewery } from '#tests/support/people.ts';
import { outcomeOf } from '#tests/support/refusal.ts';
import { newChat, testModel, turnOf } from './support/chat.ts';
import { call, ending, eventsOf, opening, reasoning, reply, text } from './support/model-server.ts';

const app = testApp();
const model = testModel(app);

async function scene() {
  const brewery = await newBrewery(app, { onboarded: false });
  return {
    brewery,
    chat: await newChat(brewery),
    spent: () => db().assistantUsage.count({ where: { teamId: brewery.teamId } }),
  };
}

async function expectNextTurnToWork(chat) {
  model.will(reply(text('Still here.')));
  expect(await chat.say('Hello?')).toMatchObject({ text: 'Still here.', errors: [] });
}

const halfACall = { events: [...opening, ...eventsOf(call('create_beer', { name: 'Ghost' })).slice(0, 2)], hang: true };
const upstreamCallsOpen = (count) => expect.poll(() => model.hanging, { timeout: 20_000 }).toBe(count);

test('"open orders" navigates, and every request has the instructions, the page and all the tools', async () => {
  const { chat } = await scene();
  model.will(reply(reasoning(), call('navigate', { route: '/orders' })), reply(text('Here you are.')));
  const turn = await chat.say('open orders', { route: '/beers/containers' });
  expect(turn).toMatchObject({
    actions: [{ type: 'navigate', route: '/orders' }],
    text: 'Here you are.',
    usage: { inputTokens: 200, outputTokens: 20, totalTokens: 220 },
  });
  for (const request of model.requests) {
    expect(request.model).toBe('gpt-6.1-terra');
    expect(request.metadata).toEqual({ messageId: turn.messageId });
    expect(request.tools.map(({ name }) => name)).toEqual([...TOOLS.keys()]);
    expect(JSON.stringify(request.tools)).not.toContain('teamId');
    expect(JSON.stringify(request.input[0])).toMatch(/Test Brewery.*currentPage.{5}\/beers\/containers/);
  }
  expect(model.requests[1].input.slice(2).map(({ type }) => type)).toEqual([
    'reasoning',
    'function_call',
    'function_call_output',
  ]);
});

test('a beer is created unpublished, whatever else the model sends', async () => {
  const [{ chat, brewery }, other] = await Promise.all([scene(), scene()]);
  model.will(
    reply(
      call('create_beer', {
        name: 'Pale Ale',
        targetAbv: 4.8,
        style: null,
        showPublic: true,
        teamId: other.brewery.teamId,
      }),
    ),
    reply(),
  );
  expect((await chat.say('Create a new Pale Ale at 4.8% ABV')).text).toMatch(/^Added \[Pale Ale\]\(.+\) at 4.8% ABV/);
  expect((await brewery.api.listBeers({ teamId: brewery.teamId })).results).toMatchObject([
    { name: 'Pale Ale', targetAbv: 4.8, showPublic: false },
  ]);
});

test('a follow-up of one word has the earlier turns to go on', async () => {
  const { chat } = await scene();
  model.will(reply(call('search_beers')), reply(text('Which beer?')), reply(text('Right.')));
  await chat.say('start a brew');
  await chat.say('Sombrero');
  expect(JSON.stringify(model.requests.at(-1).input)).toMatch(
    /start a brew.*search_beers.*function_call_output.*Which beer\?.*Sombrero/,
  );
  expect((await chat.history()).map((turn) => [turn.text, turn.reply])).toEqual([
    ['start a brew', 'Which beer?'],
    ['Sombrero', 'Right.'],
  ]);
});

test('a long history loses its oldest turns, whole', async () => {
  const { chat } = await scene();
  for (const word of ['first', 'second', 'third', 'fourth']) {
    model.will(reply(reasoning(), call('list_groups')), reply(text('x'.repeat(30_000))));
    await chat.say(word);
  }
  expect(model.requests.at(-1).input[1]).toMatchObject({ role: 'user', content: [{ text: 'second' }] });
});

const whole = text('All at once.');
const refusal = { ...text(''), content: [{ type: 'refusal', refusal: 'I cannot help with that.' }] };
const failed = { type: 'response.failed', response: { error: { code: 'server_error', message: 'Oops' } } };
const FALLBACK = /did not finish.*Opening Orders\.$/s;

test.each([
  [
    'text with no deltas',
    [{ events: [...opening, ...eventsOf(whole).filter(({ delta }) => !delta), ending([whole])] }],
    /^All at once\.$/,
  ],
  ['text only in the last event', [{ events: [...opening, ending([whole])] }], /^All at once\.$/],
  ['a refusal', [{ events: [...opening, ending([refusal])] }], /^I cannot help with that\.$/],
  ['a connection left open after the last event', [{ ...reply(whole), hang: true }], /^All at once\.$/],
  ['a tool call with no text', [reply(call('navigate', { route: '/beers' })), reply()], /^Opening Beers\.$/],
  ['reasoning only', [reply(reasoning())], FALLBACK],
  ['only spaces', [reply(text('  '))], FALLBACK],
  [
    'a cut stream',
    [{ events: [...opening, ...eventsOf(text('Half a thought')).slice(0, 3)] }],
    /^Half a .*did not finish/s,
  ],
  [
    'a stream cut after a call',
    [{ events: [...opening, ...eventsOf(call('navigate', { route: '/beers' }))] }],
    FALLBACK,
  ],
  [
    'an error event after HTTP 200',
    [{ events: [...opening, { type: 'error', code: 'server_error', message: 'Oops', param: null }] }],
    FALLBACK,
  ],
  ['a failed response', [{ events: [...opening, ...eventsOf(whole), failed] }], FALLBACK],
  ['a 429', [{ status: 429 }], FALLBACK],
  [
    'an outage after a call',
    [reply(call('navigate', { route: '/beers' })), { status: 500 }],
    /^Opening Beers.*did not finish/s,
  ],
  [
    'running out of tokens',
    [{ events: [...opening, ...eventsOf(whole), ending([whole], 'response.incomplete')] }],
    /cut off/,
  ],
  [
    'keepalives',
    [{ events: reply(whole).events.flatMap((event) => [{ type: 'keepalive' }, event]) }],
    /^All at once\.$/,
  ],
  ['broken arguments', [reply(call('create_beer', '{"name": "Pal')), reply()], /could not do that/],
  ['an unknown tool', [reply(call('multi_tool_use.parallel')), reply()], /no such tool/],
  ['text that cannot be stored', [reply(call('search_beers', { query: '\0\ud800' })), reply(text('a\0b\ud800'))], /^a/],
  ['a model that never stops', Array.from({ length: MAX_STEPS }, () => reply(call('list_groups'))), /more steps/],
])('after %s the turn ends with text, and the next one works', async (_name, script, expected) => {
  const { chat } = await scene();
  model.will(...script);
  expect((await chat.say('open orders')).text).toMatch(expected);
  await expectNextTurnToWork(chat);
});

test('the stop button aborts the call upstream, and a second turn is refused until then', async () => {
  const { chat, brewery } = await scene();
  model.will(halfACall);
  const stream = await chat.start('Add Ghost');
  await upstreamCallsOpen(1);
  expect(await outcomeOf(chat.start('And another'))).toBe(409);
  await brewery.api.stopAssistant({ sessionId: chat.sessionId });
  expect((await turnOf(stream)).text).toBe('Stopped.');
  await upstreamCallsOpen(0);
  expect(await db().beer.count({ where: { name: 'Ghost' } })).toBe(0);
  await expectNextTurnToWork(chat);
});

test('hanging up aborts it too', async () => {
  const { chat } = await scene();
  const browser = new AbortController();
  model.will(halfACall);
  await chat.start('Add Ghost', { signal: browser.signal });
  await upstreamCallsOpen(1);
  browser.abort();
  await upstreamCallsOpen(0);
  await expect.poll(chat.history, { timeout: 20_000 }).toMatchObject([{ status: 'stopped', reply: 'Stopped.' }]);
  await expectNextTurnToWork(chat);
});

test('past the time limit the command bar answers, and the message is given back', async () => {
  const { chat, spent } = await scene();
  model.will(halfACall);
  const stream = await chat.start('open orders');
  await upstreamCallsOpen(1);
  app.advanceClock(TIME_LIMIT);
  expect(await turnOf(stream)).toMatchObject({
    errors: [{ message: expect.stringContaining('too long') }],
    actions: [{ route: '/orders' }],
  });
  await upstreamCallsOpen(0);
  expect(await spent()).toBe(0);
});

test('a turn whose process died holds the session only until its lease runs out', async () => {
  const { chat, brewery, spent } = await scene();
  const lost = await db().assistantTurn.create({
    data: { sessionId: chat.sessionId, text: 'Lost', createdAt: now(), leaseUntil: now() },
  });
  await spendAssistantMessage(brewery.teamId, lost.id);
  app.advanceClock(MINUTE);
  await expectNextTurnToWork(chat);
  expect(await spent()).toBe(1);
  expect((await chat.history())[0]).toMatchObject({ status: 'failed', reply: expect.stringContaining('cut short') });
});

test('past the allowance it says so, and the command bar answers', async () => {
  const { chat, brewery, spent } = await scene();
  const { teamId } = brewery;
  const { included, month } = await allowanceOf(db(), teamId);
  await expectNextTurnToWork(chat);
  await db().assistantUsage.createMany({
    data: Array.from({ length: included - 1 }, () => ({
      messageId: crypto.randomUUID(),
      teamId,
      month,
      source: 'allowance',
    })),
  });
  expect(await chat.say('open orders')).toMatchObject({
    text: expect.stringContaining("used this month's"),
    actions: [{ route: '/orders' }],
  });
  expect([model.requests.length, await spent()]).toEqual([1, included]);
});

test('a message has at most 4,000 characters, and a team has a rate', async () => {
  const { chat, brewery } = await scene();
  expect([await outcomeOf(chat.start('x'.repeat(4001))), await outcomeOf(chat.start(' '))]).toEqual([400, 400]);
  app.configure({ RATE_LIMITS: 'on' });
  await chat.say('x'.repeat(4000));
  await Promise.all(
    Array.from({ length: RATES.assistantMessages.max - 1 }, () => countUse(RATES.assistantMessages, brewery.teamId)),
  );
  expect(await outcomeOf((await newChat(brewery)).start('open orders'))).toBe(429);
});
