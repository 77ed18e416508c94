import { beforeAll, expect, it } from 'vitest';
import { db } from '#lib/core/db.ts';
import { testApp } from '#tests/support/app.ts';
import { newBrewery, newOperator, newUser } from '#tests/support/people.ts';
import { holdBasket } from '#tests/support/trade.ts';

const app = testApp();
const name = 'Bière & Lantern';
let lists;

beforeAll(async () => {
  const [brewery, operator, buyer] = await Promise.all([newBrewery(app, { name }), newOperator(app), newUser(app)]);
  const { api, teamId } = brewery;
  const managed = await brewery.sell({ name, inventoryMode: 'managed', stock: 0 });
  await api.startBrew({ beerId: managed.beerId, volumeMl: 900_000 });
  await api.createContainer({ teamId, name, containerType: 'keg', volumeMl: 20_000 });
  await api.createGroup({ teamId, name });
  const priceListId = (await api.createPriceList({ teamId, name })).priceList.id;
  const { orders } = await holdBasket(app, buyer, [[await brewery.sell(), 1]], { businessName: name });
  await api.acceptOrder({ orderId: orders[0].id });
  await app.settle();
  const ofTeam = (list) => (search) => api[list]({ teamId, priceListId, search });
  const ofPlatform = (list) => (search) => operator.api[list]({ search });
  lists = (list) => (TEAM_LISTS.includes(list) ? ofTeam(list) : ofPlatform(list));
});

const TEAM_LISTS = [
  ...['listAuditLog', 'listBatches', 'listContainers', 'listDocuments', 'listGroups', 'listPriceLists'],
  'listPriceListPrices',
];

it.each([...TEAM_LISTS, 'listAllGroups', 'listDebts', 'listOutbox'])('%s matches in the same way', async (list) => {
  const totalOf = async (search) => (await lists(list)(search)).total;
  const exact = await totalOf(name);
  expect(exact).toBeGreaterThan(0);
  expect([await totalOf('"lanterns" and BIERE'), await totalOf('lantren, biere')]).toEqual([exact, exact]);
  expect([await totalOf('lantern zebra'), await totalOf('l%n'), await totalOf('?')]).toEqual([0, 0, 0]);
});

it('every searched column is made by the database, so none can fall behind a rename', async () => {
  const columns = await db().$queryRaw`
    SELECT DISTINCT is_generated::text AS generated FROM information_schema.columns WHERE column_name = 'searchText'`;
  expect(columns).toEqual([{ generated: 'ALWAYS' }]);
});
