import { readFileSync } from 'node:fs';
import { parse, validate } from 'graphql';
import { expect, it } from 'vitest';
import { inProject } from '#cli/system/project.ts';
import { examplesFor } from '#components/graphql-explorer/examples.ts';
import { searchSchema, starterFor } from '#components/graphql-explorer/find-in-schema.ts';
import { getSchema } from '#lib/graphql/get-schema.ts';
import { requireWithinLimits } from '#lib/graphql/limits/require-within-limits.ts';

const inManual = (file) =>
  [...readFileSync(inProject(file), 'utf8').matchAll(/```graphql\n(.*?)```/gs)].map(([, query]) => ({ query }));

it.each([
  ["the explorer's examples", () => examplesFor({ isDemo: true })],
  [
    'the documents that it starts each operation with',
    () => searchSchema('').fields.map((one) => starterFor(one, 'a')),
  ],
  ["the manual's examples", () => ['docs/api.md', 'CONTRIBUTING.md'].flatMap(inManual)],
])('%s are valid, and within the limits', (_, examples) => {
  expect(examples().length).toBeGreaterThan(2);
  for (const { query } of examples()) {
    expect(validate(getSchema(), parse(query)), query).toEqual([]);
    requireWithinLimits(getSchema(), [{ query }]);
  }
});
