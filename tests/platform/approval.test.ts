import { beforeAll, expect, test } from 'vitest';
import { listedPages } from '#lib/catalog/shop/listed-pages.ts';
import { db } from '#lib/core/db.ts';
import { listedGroups } from '#lib/groups/shop-groups.ts';
import { testApp } from '#tests/support/app.ts';
import { newBrewery, newOperator, newUser } from '#tests/support/people.ts';
import { outcomeOf } from '#tests/support/refusal.ts';
import { checkOut, holdBasket, subjectsSentTo } from '#tests/support/trade.ts';

const app = testApp();
const AWRS = 'XAAW00000123456';

let operator, lantern;
beforeAll(async () => {
  operator = await newOperator(app);
  lantern = await newBrewery(app, { name: 'Lantern Brewery', awrsNumber: AWRS });
  await lantern.sell({ name: 'Wick', style: 'Pale' });
});

const setApproval = (approveBreweries) => operator.api.updatePlatformSettings({ approveBreweries });

/** Everything that the shop and its sitemap list. */
async function wholeShop() {
  const api = app.client();
  return Promise.all([
    api.listShopBeers({}),
    api.listShopBeers({ search: 'lantern' }),
    api.listShopStyles({}),
    api.listBreweries({}),
    api.listBreweryNames({}),
    api.listShopGroups({}),
    listedPages(),
    listedGroups(),
  ]);
}

/** Opens a brewery with a beer that sorts first, and a group of its own. */
async function openStall(options) {
  const brewery = await newBrewery(app, options);
  const variant = await brewery.sell({ name: 'AAA', style: 'Bargain' });
  const { group } = await brewery.api.createGroup({ teamId: brewery.teamId, name: 'Lantern and Friends' });
  const pages = () =>
    Promise.all(
      [
        app.client().getBrewery({ slug: brewery.team.slug }),
        app.client().getShopBeer({ beerId: variant.beerId }),
        app.client().getShopGroup({ slug: group.slug }),
        app.client().listGroupBeers({ slug: group.slug }),
      ].map(outcomeOf),
    );
  return { ...brewery, variant, groupId: group.id, pages };
}

test('a second Lantern Brewery with no Stripe account is not listed, and the operator can remove it', async () => {
  await setApproval(false);
  const before = await wholeShop();
  const { teamId, team, pages } = await openStall({ name: 'Lantern Brewery', onboarded: false });
  expect(team.standing).toBe('approved');
  expect(await wholeShop()).toEqual(before);

  const found = await operator.api.suspendTeam({ teamId, reason: 'Posing as another brewery' });
  expect(found.team.similar).toMatchObject([{ id: lantern.teamId, hasSameAwrsNumber: false }]);
  expect(await pages()).toEqual([404, 404, 404, 404]);
});

test('a new brewery sets everything up, and reaches no one until it is approved', async () => {
  await setApproval(true);
  const [before, buyer] = await Promise.all([wholeShop(), newUser(app)]);
  const stall = await openStall({ name: 'Fell Foot' });
  const { api, teamId, groupId, variant } = stall;
  await api.updateGroup({ groupId, name: 'Fell Group' });
  const invitations = () =>
    Promise.all(
      [
        api.inviteStaff({ teamId, email: 'outsider@people.example', role: 'member' }),
        api.inviteByEmail({ groupId, email: 'outsider@people.example' }),
        api.inviteTeam({ groupId, teamId: lantern.teamId }),
      ].map(outcomeOf),
    );

  expect((await api.getSettings({ teamId })).settings.standing).toBe('pending');
  expect(await wholeShop()).toEqual(before);
  expect(await stall.pages()).toEqual([404, 404, 404, 404]);
  await expect(checkOut(buyer, [[variant, 1]])).rejects.toMatchObject({ code: 'not_for_sale' });
  expect(await invitations()).toEqual([409, 409, 409]);
  expect(await db().mail.count({ where: { to: { in: ['outsider@people.example', lantern.email] } } })).toBe(0);
  expect((await operator.api.listPlatformTeams({ standing: 'pending' })).results).toMatchObject([{ id: teamId }]);

  await Promise.all([1, 2].map(() => operator.api.approveTeam({ teamId })));
  expect(await subjectsSentTo(stall)).toEqual(['Fell Foot has been approved']);
  expect(await stall.pages()).toEqual(['ok', 'ok', 'ok', 'ok']);
  expect(await app.client().listShopBeers({})).toMatchObject({
    total: 2,
    results: [{ name: 'AAA' }, { name: 'Wick' }],
  });
  expect((await holdBasket(app, buyer, [[variant, 1]])).orders[0].status).toBe('review');
  expect(await invitations()).toEqual(['ok', 'ok', 'ok']);
});

test('an unapproved member of a group is not shown in it, and cannot change it', async () => {
  await setApproval(true);
  const { api, teamId, sell } = await newBrewery(app, { name: 'Newcomer' });
  await sell();
  const { group } = await lantern.api.createGroup({ teamId: lantern.teamId, name: 'Shared Van' });
  const { id: groupId, slug } = group;
  await lantern.api.inviteTeam({ groupId, teamId });
  await api.acceptGroupInvite({ groupId, teamId });

  expect((await app.client().getShopGroup({ slug })).group.members).toMatchObject([{ teamId: lantern.teamId }]);
  expect((await app.client().listGroupBeers({ slug })).results).toMatchObject([{ name: 'Wick' }]);
  expect((await app.client().listShopGroups({ teamId })).total).toBe(0);
  await expect(api.updateGroup({ groupId, name: 'Mine now' })).rejects.toThrow('Newcomer is waiting to be approved');
  await expect(api.updateGroupDelivery({ groupId, deliveryMinor: 1 })).rejects.toMatchObject({ status: 409 });
});

test('a run of new breweries sends the operator one email', async () => {
  await setApproval(true);
  await db().team.updateMany({ data: { createdAt: new Date('2020-01-01') } });
  await db().mail.deleteMany();
  const { api } = await newUser(app);
  for (const name of ['One', 'Two', 'Three']) await api.createTeam({ name });
  expect(await subjectsSentTo(operator)).toEqual(['A new brewery is waiting for approval']);
});

test('restoring a brewery that was turned down does not approve it', async () => {
  await setApproval(true);
  const { teamId } = await newBrewery(app, { onboarded: false });
  await operator.api.suspendTeam({ teamId });
  expect(await outcomeOf(operator.api.approveTeam({ teamId }))).toBe(409);
  expect((await operator.api.restoreTeam({ teamId })).team.standing).toBe('pending');
});

test.each([
  ['The Lantern Brewing Co.', null, true],
  ['LANTREN ales', null, true],
  ['Lаntеrn (in Cyrillic)', null, true],
  ['1antern', null, true],
  ['Quite Another', 'XAAW 000 0012 3456', true],
  ['Quite Another Brewery', null, false],
])('%s, with the AWRS number %s, is like Lantern Brewery: %s', async (name, awrsNumber, isLike) => {
  const { teamId } = await newBrewery(app, { name, awrsNumber, onboarded: false });
  const { similar } = (await operator.api.getPlatformTeam({ teamId })).team;
  expect(similar.some(({ id }) => id === lantern.teamId)).toBe(isLike);
});

test('the operator is alerted when an approved brewery takes a name like another’s', async () => {
  await setApproval(true);
  const { api, teamId } = await newBrewery(app, { name: 'Harmless', onboarded: false });
  await operator.api.approveTeam({ teamId });
  await api.updateSettings({ teamId, name: 'Harmless Ales' });
  expect((await operator.api.listOperatorAlerts({})).total).toBe(0);
  await api.updateSettings({ teamId, name: 'Lantern Brewery' });
  expect((await operator.api.listOperatorAlerts({})).results).toMatchObject([{ key: `renamed:${teamId}` }]);
});
