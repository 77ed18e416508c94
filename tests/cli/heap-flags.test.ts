import { expect, test } from 'vitest';
import { heapFlags } from '#cli/system/environment.ts';

test.each([
  [[], '--enable-source-maps', ['--max-semi-space-size=32', '--heap-growing-percent=100']],
  [[], '--max-semi-space-size=8', []],
  [['--inspect', '--max-semi-space-size=8'], '', ['--max-semi-space-size=8']],
])('with the flags %j and NODE_OPTIONS=%s, the server is given %j', (execArgv, NODE_OPTIONS, expected) => {
  expect(heapFlags({ execArgv, env: { ...process.env, NODE_OPTIONS } })).toEqual(expected);
});
