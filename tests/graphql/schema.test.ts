import { graphql, printType } from 'graphql';
import { expect, it } from 'vitest';
import { z } from 'zod';
import { operations } from '#lib/api/generated/operations.ts';
import { calendarDate, id, optionalLine, time } from '#lib/core/fields.ts';
import { anyone, noContent } from '#lib/core/operation.ts';
import { pageOf } from '#lib/core/paging.ts';
import { getSchema } from '#lib/graphql/get-schema.ts';
import { buildSchema } from '#lib/graphql/schema/build-schema.ts';
import { Session } from '#lib/graphql/session.ts';
import { OrderStatus } from '#prisma/client/enums.ts';
import { testApp } from '#tests/support/app.ts';

testApp();

const operation = (output, input = {}, more = {}) => ({
  route: 'GET /taps',
  summary: 'Taps',
  access: anyone,
  input: z.object(input),
  output,
  ...more,
});
const tap = z
  .object({ id: z.string(), pours: z.array(z.object({ size: z.enum(['pint', 'half']) })) })
  .meta({ id: 'Tap' });
const tree = z.object({
  name: z.string(),
  get branches() {
    return z.array(tree);
  },
});
const fieldsOf = (type) =>
  Object.fromEntries(Object.values(type.getFields()).map((one) => [one.name, String(one.type)]));

it('every operation that takes and gives JSON is a field, described by its summary', () => {
  const [queries, mutations] = [getSchema().getQueryType().getFields(), getSchema().getMutationType().getFields()];
  for (const [name, { route, summary, output, transport }] of Object.entries(operations)) {
    const field = (route.startsWith('GET') ? queries : mutations)[name];
    const isBytes = output instanceof z.ZodCustom || transport?.upload || transport?.rawBody;
    expect(field?.description.split('\n')[0], name).toBe(isBytes ? undefined : summary);
  }
});

it.each([
  ['String!', z.string()],
  ['String', z.string().nullish()],
  ['Int!', z.int().default(1)],
  ['Float!', z.union([z.int(), z.number()])],
  ['Boolean!', z.literal(true)],
  ['DateTime', time.nullable()],
  ['DateTime!', z.date()],
  ['String!', calendarDate],
  ['OrderStatus', z.enum(OrderStatus).describe('Its state').nullable()],
  ['GetTapsValue', z.enum(['a', 'b']).nullable()],
  ['GetTapsValue!', z.union([z.literal('a'), z.literal('b')])],
  ['String!', z.enum(['7d', '30d'])],
  ['Int!', z.literal([1, 2])],
  ['JSON!', z.record(z.string(), z.int())],
  ['JSON!', z.record(z.enum(['a', 'b']), z.int())],
  ['JSON!', z.union([z.string(), z.int()])],
  ['JSON!', z.object({ 'not a name': z.int() })],
  ['JSON!', z.object({})],
  ['JSON', z.unknown()],
  ['JSON', z.json()],
  ['[Float!]!', z.tuple([z.number(), z.number()])],
  ['[[String]!]!', z.array(z.array(z.string().nullable()))],
  ['Tap', z.lazy(() => tap.describe('A tap')).nullable()],
  ['TapPage!', pageOf(tap)],
  ['GetTapsValue!', z.intersection(z.object({ a: z.int() }), z.object({ b: z.int() }))],
  ['GetTapsValue!', tree],
  ['Void', z.null()],
])('%s is the type of output %#', (expected, value) => {
  const schema = buildSchema({ getTaps: operation(z.object({ value })) }, []);
  expect(fieldsOf(schema.getType('GetTapsReply'))).toEqual({ value: expected });
});

it.each([
  ['ID!', id],
  ['String', optionalLine(10)],
  ['Int', z.int().default(25)],
  ['SafeInt!', z.int().max(2 ** 40)],
  ['OrderStatus', z.enum(OrderStatus).optional()],
  ['[GetTapsValueOption!]', z.array(z.enum(['a', 'b'])).default([])],
  ['TapInput!', tap],
  ['String!', z.string().transform(Number)],
])('%s is the type of input %#', (expected, value) => {
  const schema = buildSchema({ getTaps: operation(tap, { value }) }, []);
  expect(String(schema.getQueryType().getFields().getTaps.args[0].type)).toBe(expected);
});

it('a new operation works with nothing but its definition, unions and sums past 32 bits included', async () => {
  const terms = z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('days'), days: z.int().default(30) }),
    z.object({ kind: z.literal('dated'), date: calendarDate }),
  ]);
  const setTerms = operation(
    z.object({ terms, owedMinor: z.int(), at: z.date() }),
    { terms },
    {
      route: 'PUT /terms',
      run: async ({ input }) => ({ ...input, owedMinor: 2 ** 40, at: new Date(0) }),
    },
  );
  const schema = buildSchema({ getTaps: operation(tap), setTerms }, []);
  const source = `mutation {
    days: setTerms(terms: { kind: days, date: null }) { result { terms { kind days date } owedMinor at } }
    dated: setTerms(terms: { kind: dated }) { issues { path } }
  }`;
  const reply = await graphql({ schema, source, contextValue: { session: new Session(new Headers()) } });
  expect(JSON.parse(JSON.stringify(reply))).toEqual({
    data: {
      days: {
        result: { terms: { kind: 'days', days: 30, date: null }, owedMinor: 2 ** 40, at: '1970-01-01T00:00:00.000Z' },
      },
      dated: { issues: [{ path: 'terms.date' }] },
    },
  });
});

it('no type changes when another operation is added, whatever it shares with the rest', () => {
  const cellar = z.object({ cold: z.boolean(), size: z.enum(['pint', 'half']) });
  const first = { getTaps: operation(z.object({ tap, cellar })) };
  const added = {
    aCellar: operation(z.object({ cellar, taps: pageOf(tap) }), { cellar }),
    aWrite: operation(noContent, {}, { route: 'POST /a' }),
  };
  const [before, after] = [buildSchema(first, []), buildSchema({ ...added, ...first }, [])];
  const names = Object.keys(before.getTypeMap()).filter((name) => /Tap/.test(name));
  expect(names.sort()).toEqual(['GetTapsCellar', 'GetTapsCellarSize', 'GetTapsReply', 'Tap', 'TapPour', 'TapPourSize']);
  for (const name of names) expect(printType(after.getType(name))).toBe(printType(before.getType(name)));
});

it('two different shapes cannot take one name', () => {
  const other = z.object({ litres: z.int() }).meta({ id: 'TapPour' });
  expect(() => buildSchema({ getTap: operation(tap), getPour: operation(other) }, [])).toThrow(/TapPour.*\.meta/);
});
