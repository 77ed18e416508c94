import { expect, onTestFinished, test } from 'vitest';
import { TOOLS } from '#lib/assistant/tools/toolbox.ts';
import { CASES } from '#scripts/eval/cases.ts';
import { score } from '#scripts/eval/score.ts';
import { call, reply, startModelServer, text } from './support/model-server.ts';

test('every case asks for a real tool, with arguments that it takes', () => {
  for (const { tool, input = {} } of CASES.filter((one) => one.tool)) {
    expect(TOOLS.get(tool)?.input.partial().strict().safeParse(input).success, tool).toBe(true);
  }
});

test('only the right tool with the right arguments scores', async () => {
  const server = await startModelServer();
  onTestFinished(server.close);
  const passes = async (item, one = CASES[0]) => {
    server.will(reply(item));
    return (await score({ apiKey: null, baseUrl: server.url, name: 'scripted' }, one)).passed;
  };
  expect(await passes(call('navigate', { route: '/orders' }))).toBe(true);
  expect(await passes(call('navigate', { route: '/beers' }))).toBe(false);
  expect(await passes(text('Opened.'))).toBe(false);
  const pasted = CASES.find(({ tool }) => tool === 'draft_order');
  const [pale, stout] = pasted.input.lines;
  const drafts = (...lines) => passes(call('draft_order', { ...pasted.input, lines }), pasted);
  expect(await drafts({ ...pale, format: 'Firkins' }, stout)).toBe(true);
  expect(await drafts({ ...pale, quantity: 3 }, stout)).toBe(false);
  expect(await drafts(pale, stout, stout)).toBe(false);
});
