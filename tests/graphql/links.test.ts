import { beforeAll, expect, it } from 'vitest';
import { db } from '#lib/core/db.ts';
import { testApp } from '#tests/support/app.ts';
import { countQueries } from '#tests/support/count-queries.ts';
import { graphqlAs } from '#tests/support/graphql.ts';
import { newGroup } from '#tests/support/groups.ts';
import { newStaff, newUser } from '#tests/support/people.ts';
import { holdBasket } from '#tests/support/trade.ts';

const app = testApp();

const ORDERS = `query ($teamId: ID, $pageSize: Int) {
  listOrders(teamId: $teamId, pageSize: $pageSize, sort: number, direction: asc) {
    results {
      id feeMinor client { id spendMinor } documents { number }
      lines { variant { id available } beer { name } shopBeer { name variants { priceMinor } } }
    }
  }
}`;

let a, b, c, group, buyers, variants, orders;

/** Three buyers each have a paid order from A, of a different beer. The first also has two waiting, at A and at B. */
beforeAll(async () => {
  ({
    group,
    members: [a, b, c],
  } = await newGroup(app, { breweries: [{}, {}, {}] }));
  buyers = await Promise.all([newUser(app), newUser(app), newUser(app)]);
  variants = [];
  orders = [];
  for (const [index, buyer] of buyers.entries()) {
    variants.push(await a.sell({ name: `Pale ${index}` }));
    const [{ id }] = (await holdBasket(app, buyer, [[variants[index], index + 1]])).orders;
    orders.push((await a.api.acceptOrder({ orderId: id })).order);
  }
  await holdBasket(app, buyers[0], [[variants[0], 1]]);
  await holdBasket(app, buyers[0], [[await b.sell({ name: 'Stout' }), 1]]);
});

it("a brewery's orders lead to their own clients, documents, variants and beers", async () => {
  const { data, errors } = await graphqlAs(app, a.token)(ORDERS, { teamId: a.teamId });
  expect(errors).toBeUndefined();
  const { results } = data.listOrders;
  expect(results.map(({ client }) => client.spendMinor)).toEqual([10_000, 20_000, 30_000, 10_000]);
  expect(results.map(({ documents }) => documents.map(({ number }) => number))).toEqual([
    ['INV-00001'],
    ['INV-00002'],
    ['INV-00003'],
    [],
  ]);
  expect(results.map(({ lines: [line] }) => [line.beer.name, line.variant.id, line.variant.available])).toEqual([
    ['Pale 0', variants[0].id, 8],
    ['Pale 1', variants[1].id, 8],
    ['Pale 2', variants[2].id, 7],
    ['Pale 0', variants[0].id, 8],
  ]);
});

it("a buyer reaches their documents and the shop's beer, and none of the brewery's own records", async () => {
  const { data, errors } = await graphqlAs(app, buyers[1].token)(ORDERS);
  expect(errors).toBeUndefined();
  expect(data.listOrders.results).toEqual([
    {
      id: orders[1].id,
      feeMinor: null,
      client: null,
      documents: [{ number: 'INV-00002' }],
      lines: [{ variant: null, beer: null, shopBeer: { name: 'Pale 1', variants: [{ priceMinor: 10_000 }] } }],
    },
  ]);
});

it('in one list, a link is followed only for the records that the caller may see', async () => {
  const user = await newStaff(app, c.teamId, 'member');
  await holdBasket(app, user, [[await c.sell({ name: 'Own', showPublic: true }), 1]]);
  await holdBasket(app, user, [[await b.sell({ name: 'Theirs' }), 1]]);
  const { data } = await graphqlAs(app, user.token)(ORDERS);
  expect(data.listOrders.results.map(({ client, lines }) => [client !== null, lines[0].beer?.name])).toEqual([
    [true, 'Own'],
    [false, undefined],
  ]);
});

it("a client's orders are paged and filtered as REST's are, and are only this brewery's", async () => {
  const { data } = await graphqlAs(app, a.token)(
    `query ($teamId: ID!) { listClients(teamId: $teamId) { results {
      id
      second: orders(pageSize: 1, page: 2) { total pages results { id feeMinor } }
      waiting: orders(status: review) { total pages results { id feeMinor } }
    } } }`,
    { teamId: a.teamId },
  );
  expect(data.listClients.results.map(({ second }) => second.total).sort()).toEqual([1, 1, 2]);
  for (const { id: clientId, second, waiting } of data.listClients.results) {
    expect(await a.api.listOrders({ teamId: a.teamId, clientId, pageSize: 1, page: 2 })).toMatchObject(second);
    expect(await a.api.listOrders({ teamId: a.teamId, clientId, status: 'review' })).toMatchObject(waiting);
  }
});

it("a group's members lead to their listed beers, for a visitor too", async () => {
  await a.sell({ name: 'A secret', showPublic: false });
  const { data } = await graphqlAs(app)(
    `query ($slug: String!) { getShopGroup(slug: $slug) { group { members { id beers(pageSize: 2) { total results { name } } } } } }`,
    { slug: group.slug },
  );
  const { members } = data.getShopGroup.group;
  expect(members.find(({ id }) => id === a.teamId).beers).toEqual({
    total: 3,
    results: [{ name: 'Pale 0' }, { name: 'Pale 1' }],
  });
  for (const { id, beers } of members) {
    expect(await app.client().listShopBeers({ teamId: id, pageSize: 2 })).toMatchObject(beers);
  }
});

it("a link's bad argument is refused by name", async () => {
  const { errors } = await graphqlAs(app)(
    '{ listBreweries(pageSize: 1) { results { beers(pageSize: 201) { total } } } }',
  );
  expect(errors).toMatchObject([{ message: 'pageSize: Must be at most 200.', extensions: { code: 'invalid_input' } }]);
});

it.each([
  ['orders', ORDERS],
  [
    'clients',
    `query ($teamId: ID!, $pageSize: Int) {
      listClients(teamId: $teamId, pageSize: $pageSize) { results { orders(pageSize: 3) { results { client { id } } } } }
    }`,
  ],
  ['breweries', 'query ($pageSize: Int) { listBreweries(pageSize: $pageSize) { results { beers { total } } } }'],
])('the links of all %s take as many queries as those of one', async (_, query) => {
  const ask = (pageSize) => countQueries(() => graphqlAs(app, a.token)(query, { teamId: a.teamId, pageSize }));
  const [one, all] = [await ask(1), await ask(100)];
  expect(all.reply.errors).toBeUndefined();
  expect(Object.values(all.reply.data)[0].results.length).toBeGreaterThan(2);
  expect(all.queries).toBe(one.queries);
});

it('a reply is stopped when lists turn out far longer than the estimate took them to be', async () => {
  const teams = await db().team.createManyAndReturn({
    data: Array.from({ length: 60 }, (_, n) => ({
      name: `Crowd ${n}`,
      slug: `crowd-${n}`,
      colour: '#000000',
      stripeAccountId: `acct_crowd${n}`,
      takesPayments: true,
    })),
  });
  await db().groupMembership.createMany({
    data: teams.map(({ id }) => ({ groupId: group.id, teamId: id, status: 'active', joinedAt: new Date() })),
  });
  const { errors } = await graphqlAs(app)(
    'query ($slug: String!) { getShopGroup(slug: $slug) { group { members { beers(pageSize: 200) { total } } } } }',
    { slug: group.slug },
  );
  expect(errors[0]).toMatchObject({ message: expect.stringContaining('500,000'), extensions: { code: 'too_large' } });
});
