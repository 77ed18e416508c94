import { describe, expect, it } from 'vitest';
import { db } from '#lib/core/db.ts';
import { testApp } from '#tests/support/app.ts';
import { cookieOf } from '#tests/support/cookie.ts';
import { bearer, graphqlAs, postGraphql } from '#tests/support/graphql.ts';
import { newBrewery, newStaff, newUser, PASSWORD } from '#tests/support/people.ts';

const app = testApp();

const RENAME = 'mutation { updateMe(name: "Renamed") { success code } }';
const nameOf = async (user) => (await user.api.getMe({})).user.name;
const get = (fields, headers = {}) => fetch(`${app.url}/api/graphql?${new URLSearchParams(fields)}`, { headers });

describe('refusals', () => {
  it("a refused query has REST's code, and the fields beside it are still answered", async () => {
    const { status, data, errors, headers } = await graphqlAs(app)('{ getMe { user { id } } getHealth { status } }');
    expect([status, data]).toEqual([200, { getMe: null, getHealth: { status: 'ok' } }]);
    expect(errors).toMatchObject([
      { path: ['getMe'], message: 'Sign in to continue.', extensions: { code: 'unauthorized' } },
    ]);
    expect(headers.get('cache-control')).toBe('private, no-store');
  });

  it('a refused mutation is an answer and not an error, and the next one still runs', async () => {
    const { data, errors } = await graphqlAs(
      app,
      (await newUser(app)).token,
    )(`mutation {
      blank: updateMe(name: " ") { ...Outcome result { user { name } } }
      named: updateMe(name: "Jo") { ...Outcome result { user { name } } }
    } fragment Outcome on Payload { success message code issues { path message } }`);
    expect(errors).toBeUndefined();
    expect(data).toEqual({
      blank: {
        success: false,
        message: 'name: Required.',
        code: 'invalid_input',
        issues: [{ path: 'name', message: 'Required.' }],
        result: null,
      },
      named: { success: true, message: null, code: null, issues: null, result: { user: { name: 'Jo' } } },
    });
  });

  it('a token that is not valid is refused, even by a public query', async () => {
    const { errors } = await graphqlAs(app, 'bwa_wrong')('{ getHealth { status } }');
    expect(errors).toMatchObject([{ extensions: { code: 'unauthorized' } }]);
  });

  it('an internal error says nothing of its cause', async () => {
    const { token, teamId } = await newBrewery(app, { onboarded: false });
    await db().$executeRaw`ALTER TABLE "PriceList" RENAME TO "Hidden"`;
    const replies = await postGraphql(
      app,
      [
        { query: `{ listPriceLists(teamId: "${teamId}") { total } }` },
        { query: `mutation { createPriceList(teamId: "${teamId}", name: "A") { success code message } }` },
      ],
      bearer(token),
    ).finally(() => db().$executeRaw`ALTER TABLE "Hidden" RENAME TO "PriceList"`);
    const message = 'Something went wrong on our side. Try again in a moment.';
    expect(replies[0].errors).toEqual([
      { message, path: ['listPriceLists'], locations: expect.anything(), extensions: { code: 'internal' } },
    ]);
    expect(replies[1]).toEqual({ data: { createPriceList: { success: false, code: 'internal', message } } });
  });

  it.each([
    ['{"query": "{', /not valid JSON/],
    ['null', /JSON object/],
    ['[]', /batch is empty/],
    ['{"query": 1}', /as `query`/],
    ['{"query": "{ __typename }", "variables": []}', /`variables` must be an object/],
    ['{"query": "{ getHealth {"}', /Syntax Error/],
    ['{"query": "{ getBread }"}', /Cannot query field "getBread"/],
    ['{"query": "query A { __typename } query B { __typename }"}', /what operation/],
    ['{"query": "subscription { getHealth }"}', /subscription/],
  ])('%s is refused, with its cause', async (body, message) => {
    const { status, errors } = await postGraphql(app, body, { Accept: 'application/graphql-response+json' });
    expect(errors[0]).toMatchObject({ message: expect.stringMatching(message), extensions: { code: 'invalid_input' } });
    expect(status).toBe(400);
  });

  it('a variable of the wrong type is named, and not quoted', async () => {
    const query = 'mutation ($password: String!) { logIn(email: "a@people.example", password: $password) { success } }';
    const { errors } = await graphqlAs(app)(query, { password: { typed: 'hunter2' } });
    expect(errors).toMatchObject([
      { message: expect.stringContaining('$password'), extensions: { code: 'invalid_input' } },
    ]);
    expect(JSON.stringify(errors)).not.toContain('hunter2');
  });
});

describe('where a request comes from', () => {
  it('GET runs a query, and never a mutation', async () => {
    const user = await newUser(app);
    const query = 'query ($n: Int) { listAddresses(pageSize: $n) { pageSize } }';
    const read = await get({ query, variables: '{"n": 3}' }, bearer(user.token));
    expect(await read.json()).toEqual({ data: { listAddresses: { pageSize: 3 } } });

    const write = await get(
      { query: `query A { __typename } ${RENAME.replace('{', 'B {')}`, operationName: 'B' },
      bearer(user.token),
    );
    expect([write.status, write.headers.get('allow')]).toEqual([405, 'POST']);
    expect((await write.json()).errors[0].extensions.code).toBe('method_not_allowed');
    expect(await nameOf(user)).toBe('Pat Buyer');
  });

  it("a cookie works from our own pages, and not from another site's", async () => {
    const user = await newUser(app);
    const Cookie = await cookieOf(user);
    for (const from of [{ Origin: 'https://elsewhere.example' }, { 'Sec-Fetch-Site': 'cross-site' }]) {
      const { status, errors, headers } = await postGraphql(app, { query: RENAME }, { Cookie, ...from });
      expect([status, errors[0].extensions.code, headers.get('access-control-allow-origin')]).toEqual([
        403,
        'forbidden',
        null,
      ]);
    }
    expect((await postGraphql(app, { query: RENAME }, { Cookie, 'Content-Type': 'text/plain' })).status).toBe(415);
    expect(await nameOf(user)).toBe('Pat Buyer');

    await postGraphql(app, { query: RENAME }, { Cookie, Origin: app.url });
    expect(await nameOf(user)).toBe('Renamed');
  });
});

describe('what a mutation does to those after it', () => {
  it('once the session has ended, they are refused', async () => {
    const user = await newUser(app);
    const { accessToken, refreshToken } = await app.client().logIn({ email: user.email, password: PASSWORD });
    const { data } = await graphqlAs(
      app,
      accessToken,
    )(`mutation {
      before: updateMe(name: "Before") { code }
      logOut(refreshToken: "${refreshToken}") { success result }
      after: updateMe(name: "After") { code }
    }`);
    expect(data).toEqual({
      before: { code: null },
      logOut: { success: true, result: null },
      after: { code: 'unauthorized' },
    });
    expect(await nameOf(user)).toBe('Before');
  });

  it('once the caller has given up a role, the rest of the batch goes without it', async () => {
    const { teamId } = await newBrewery(app, { onboarded: false });
    const admin = await newStaff(app, teamId, 'admin');
    const { id } = await db().membership.findFirst({ where: { userId: admin.id } });
    const create = { query: `mutation { createBeer(teamId: "${teamId}", name: "Mild") { code } }` };
    const demote = { query: `mutation { changeRole(memberId: "${id}", role: member) { success } }` };
    const read = { query: '{ getMe { teams { role } } }' };
    const replies = await postGraphql(app, [create, demote, create, read], bearer(admin.token));
    expect(replies.map(({ data }) => Object.values(data)[0])).toEqual([
      { code: null },
      { success: true },
      { code: 'forbidden' },
      { teams: [{ role: 'member' }] },
    ]);
  });

  it("a guest's two lines go into one basket, and its cookie comes back", async () => {
    const { sell } = await newBrewery(app);
    const add = async (name) =>
      `${name}: setCartItem(variantId: "${(await sell({ name })).id}", quantity: 1) { success }`;
    const { headers } = await graphqlAs(app)(`mutation { ${await add('mild')} ${await add('bitter')} }`);
    const [cookie, ...others] = headers.getSetCookie();
    const { data } = await postGraphql(
      app,
      { query: '{ getCart { cart { items { id } } } }' },
      { Cookie: cookie.split(';')[0] },
    );
    expect([data.getCart.cart.items.length, others]).toEqual([2, []]);
  });
});

it('null clears a field that can be cleared, and otherwise means "left out"', async () => {
  const { token, sell } = await newBrewery(app, { onboarded: false });
  const { beerId } = await sell({ name: 'Mild', style: 'Dark' });
  const { data } = await graphqlAs(
    app,
    token,
  )(`mutation { updateBeer(beerId: "${beerId}", name: null, style: null) { result { beer { name style } } } }`);
  expect(data.updateBeer.result.beer).toEqual({ name: 'Mild', style: null });
});
