import { afterAll, afterEach, beforeAll, beforeEach, expect } from 'vitest';
import { readFrames } from '#lib/assistant/frames.ts';
import { startModelServer } from './model-server.ts';

/** Connects the test app to a scripted model, and fails any test that sends it a request that OpenAI would refuse. */
export function testModel(app, embed?) {
  const scripted = {
    server: null,
    connect: (changes = {}) => app.configure({ OPENAI_BASE_URL: scripted.server.url, ...changes }),
  };
  beforeAll(async () => void (scripted.server = await startModelServer(embed)));
  beforeEach(() => {
    Object.assign(scripted.server, { script: [], requests: [], faults: [] });
    scripted.connect();
  });
  afterEach(() => expect(scripted.server.faults).toEqual([]));
  afterAll(() => scripted.server.close());
  return new Proxy(scripted, { get: (target, name) => target[name] ?? target.server[name] });
}

/** Reads a turn, holding it to what every turn promises. */
export async function turnOf(response: Response) {
  const frames = await Array.fromAsync(readFrames(response));
  const ofType = (type) => frames.filter((frame) => frame.type === type);
  const complete = frames.at(-1);
  expect(frames.map(({ type }) => type).join(' ')).toMatch(
    /^ack echo status( delta| action| confirm| error)* complete$/,
  );
  expect(new Set(frames.map(({ messageId }) => messageId)).size).toBe(1);
  expect(frames[0].enqueued).toBe(true);
  expect(complete.text.trim()).not.toBe('');
  expect(
    ofType('delta')
      .map(({ text }) => text)
      .join(''),
  ).toBe(complete.text);
  return {
    ...complete,
    actions: ofType('action').map(({ action }) => action),
    cards: ofType('confirm'),
    errors: ofType('error'),
  };
}

export async function newChat({ api, teamId: ownTeamId }, teamId = ownTeamId) {
  const sessionId = (await api.createAssistantSession({ teamId })).session.id;
  const start = (text, { route, signal } = {}) => api.sendAssistantMessage({ sessionId, text, route }, { signal });
  return {
    sessionId,
    start,
    say: async (text, options?) => turnOf(await start(text, options)),
    answer: async ({ confirmationId }, approve = true) =>
      turnOf(await api.answerAssistantConfirmation({ confirmationId, approve })),
    history: async () => (await api.getAssistantSession({ sessionId })).session.turns,
  };
}
