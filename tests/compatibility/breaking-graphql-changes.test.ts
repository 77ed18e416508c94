import fs from 'node:fs';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { inProject } from '#cli/system/project.ts';
import { anyone } from '#lib/core/operation.ts';
import { getSchema } from '#lib/graphql/get-schema.ts';
import { buildSchema } from '#lib/graphql/schema/build-schema.ts';
import { renderSchema } from '#scripts/generate/graphql.ts';
import { breakingGraphqlChanges } from './breaking-graphql-changes.ts';

const tap = z.object({ name: z.string(), pints: z.int(), size: z.enum(['pint', 'half', 'third']) });
const getTap = {
  route: 'GET /taps',
  summary: 'Get a tap',
  access: anyone,
  input: z.object({ name: z.string().optional() }),
  output: z.object({ tap: tap.meta({ id: 'Tap' }) }),
};
const released = renderSchema(buildSchema({ getTap, getOtherTap: getTap }, []));

const changesWith = (changes, others = { getOtherTap: getTap }) => {
  const operations = Object.entries({ getTap, ...others }).map(([name, one]) => [name, { ...one, ...changes }]);
  return breakingGraphqlChanges(released, buildSchema(Object.fromEntries(operations), []));
};
const gives = (record, id = 'Tap') => ({ output: z.object({ tap: record.meta({ id }) }) });

test.each([
  [/Tap.pints was removed/, gives(tap.omit({ pints: true }))],
  [/Tap.name changed type from String! to String/, gives(tap.extend({ name: z.string().nullable() }))],
  [/TapSize.third was removed/, gives(tap.extend({ size: z.enum(['pint', 'half']) }))],
  [/Tap was removed/, gives(tap, 'Pump')],
  [/name.* has changed type from String to String!/, { input: z.object({ name: z.string() }) }],
  [/required arg.*cellar/, { input: getTap.input.extend({ cellar: z.string() }) }],
])('a breaking change is caught: %s', (description, changes) => {
  expect(changesWith(changes)).toContainEqual(expect.stringMatching(description));
});

test('so is an operation that has gone', () => {
  expect(changesWith({}, {})).toContainEqual(expect.stringMatching(/Query.getOtherTap was removed/));
});

test('new operations, fields and optional arguments break nothing', () => {
  const changes = {
    input: getTap.input.extend({ cellar: z.string().optional() }),
    output: gives(tap.extend({ colour: z.string() })).output.extend({ warning: z.string() }),
  };
  expect(changesWith(changes, { aFirstTap: getTap, getOtherTap: getTap })).toEqual([]);
});

test('docs/schema.graphql, which a release records, reads back as the schema that is served', () => {
  expect(breakingGraphqlChanges(fs.readFileSync(inProject('docs', 'schema.graphql'), 'utf8'), getSchema())).toEqual([]);
});
