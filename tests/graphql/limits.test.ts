import { getIntrospectionQuery } from 'graphql';
import { beforeAll, expect, it } from 'vitest';
import { getSchema } from '#lib/graphql/get-schema.ts';
import { requireWithinLimits } from '#lib/graphql/limits/require-within-limits.ts';
import { testApp } from '#tests/support/app.ts';
import { countQueries } from '#tests/support/count-queries.ts';
import { bearer, graphqlAs, postGraphql } from '#tests/support/graphql.ts';
import { newUser, PASSWORD } from '#tests/support/people.ts';

const app = testApp({ RATE_LIMITS: 'on' });

let user;
beforeAll(async () => void (user = await newUser(app)));

const times = (count, write) => Array.from({ length: count }, (_, n) => write(n));
const aliased = (count, field) => times(count, (n) => `a${n}: ${field}`).join(' ');
const PAGE = 'listShopBeers(pageSize: 200) { total }';
const doubling = times(40, (n) => `fragment F${n} on Query { ...F${n + 1} ...F${n + 1} }`).join(' ');
const circle = (turns) => (turns ? `orders(pageSize: 1) { results { client { ${circle(turns - 1)} } } }` : 'id');

it.each([
  ['a body over 1 MB', /1 MB/, { query: '{ __typename }', variables: { text: 'x'.repeat(1_100_000) } }],
  ['a long batch', /batch.* 10\./, times(11, () => ({ query: '{ __typename }' }))],
  ['a long comment', /characters.* 100,000/, { query: `{ __typename } #${'x'.repeat(100_000)}` }],
  ['blank lines in a batch', /lines.* 5,000/, times(2, () => ({ query: `${'\r'.repeat(2500)}{ __typename }` }))],
  ['too many tokens', /tokens.* 5,000/, { query: `{ ${aliased(2000, '__typename')} }` }],
  ['too many tokens in a batch', /tokens/, times(4, () => ({ query: `{ ${aliased(500, '__typename')} }` }))],
  ['a deep query', /depth.* 12/, { query: `{ getClient(clientId: "1") { client { ${circle(4)} } } }` }],
  [
    'depth through fragments',
    /depth/,
    { query: `{ getClient(clientId: "1") { client { ...C } } } fragment C on ClientDetail { ${circle(4)} }` },
  ],
  ['brackets that would overflow the parser', /depth/, { query: `{ getHealth(a: ${'['.repeat(4000)}` }],
  ['too many root fields', /queries and mutations.* 50/, { query: `{ ${aliased(51, 'getHealth { mode }')} }` }],
  [
    'too many in a batch',
    /queries and mutations/,
    times(3, () => ({ query: `{ ... { ${aliased(20, 'getHealth { mode }')} } }` })),
  ],
  ['aliases of a large page', /cost.* 100,000/, { query: `{ ${aliased(10, PAGE)} }` }],
  ['a batch of large pages', /cost/, times(10, () => ({ query: `{ ${PAGE} }` }))],
  [
    'a page size in a variable',
    /cost/,
    { query: `query ($n: Int) { ${aliased(10, 'listShopBeers(pageSize: $n) { total }')} }`, variables: { n: 200 } },
  ],
  [
    "a page size in a variable's default",
    /cost/,
    { query: `query ($n: Int = 200) { ${aliased(10, 'listShopBeers(pageSize: $n) { total }')} }` },
  ],
  [
    'pages within pages',
    /cost/,
    { query: '{ listBreweries(pageSize: 50) { results { beers(pageSize: 50) { total } } } }' },
  ],
  [
    'aliases of a field in a page',
    /cost/,
    { query: `{ listShopBeers(pageSize: 200) { results { ${aliased(500, 'name')} } } }` },
  ],
  ['fragments that double forty times', /cost/, { query: `{ ...F0 } ${doubling}` }],
  ['the OpenAPI document three times', /cost/, { query: `{ ${aliased(3, 'getOpenApi')} }` }],
  ['aliases inside the schema', /cost/, { query: `{ __schema { types { ${aliased(5, 'name')} } } }` }],
])('refuses %s before any work', async (_, message, body) => {
  const { reply, queries } = await countQueries(() => postGraphql(app, body, bearer(user.token)));
  expect(reply.errors).toMatchObject([{ message: expect.stringMatching(message), extensions: { code: 'too_large' } }]);
  expect([reply.status, reply.data, queries]).toEqual([413, undefined, 0]);
});

it.each([
  ["a tool's introspection", getIntrospectionQuery({ specifiedByUrl: true, inputValueDeprecation: true })],
  ['50 root fields', `{ ${aliased(50, 'getHealth { mode }')} }`],
  ['nine full pages', `{ ${aliased(9, PAGE)} }`],
  [
    'a full page of orders with their links',
    `{ listOrders(pageSize: 200) { results {
      id number status totalMinor client { id name email } documents { number url }
      lines { quantity beerName variant { sku available } beer { name style } }
    } } }`,
  ],
])('allows %s', async (_, query) => {
  const { status, errors } = await graphqlAs(app, user.token)(query);
  expect({ status, errors }).toEqual({ status: 200 });
});

it('validation gives up on a document that would take it long to check', async () => {
  const { errors } = await graphqlAs(app)(`{ getHealth { ${'mode '.repeat(4000)} } }`);
  expect(errors).toMatchObject([{ message: 'Validation aborted.', extensions: { code: 'invalid_input' } }]);
});

it('does not copy the variables for each page that it weighs', () => {
  let reads = 0;
  const variables = Object.defineProperty({ n: 1 }, 'undeclared', { enumerable: true, get: () => ++reads });
  const query = `query ($n: Int = 200) { ${aliased(50, 'listShopBeers(pageSize: $n) { total }')} }`;
  requireWithinLimits(getSchema(), [{ query, variables }]);
  expect(reads).toBe(0);
});

it('a fragment that spreads itself is refused as a mistake', async () => {
  const { errors } = await graphqlAs(app)('{ ...A } fragment A on Query { ...A }');
  expect(errors).toMatchObject([
    { message: expect.stringContaining('within itself'), extensions: { code: 'invalid_input' } },
  ]);
});

it('aliased sign-ins do not get past the sign-in rate, which REST shares', async () => {
  const { email } = await newUser(app);
  const guess = `logIn(email: "${email}", password: "a wrong guess") { code retryAfterSeconds }`;
  const right = `last: logIn(email: "${email}", password: "${PASSWORD}") { success code }`;

  const hundred = await graphqlAs(app)(`mutation { ${aliased(100, guess)} }`);
  expect([hundred.status, hundred.data]).toEqual([413, undefined]);

  const { last, ...guesses } = (await graphqlAs(app)(`mutation { ${aliased(49, guess)} ${right} }`)).data;
  const codes = Object.values(guesses).map(({ code }) => code);
  expect(codes).toEqual([...times(10, () => 'unauthorized'), ...times(39, () => 'rate_limited')]);
  expect(guesses.a48.retryAfterSeconds).toBeGreaterThan(0);
  expect(last).toEqual({ success: false, code: 'rate_limited' });
  await expect(app.client().logIn({ email, password: PASSWORD })).rejects.toMatchObject({ status: 429 });
});
