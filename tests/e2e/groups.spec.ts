import { randomUUID } from 'node:crypto';
import { expect, test } from '@playwright/test';
import sharp from 'sharp';
import { checkOut as checkOutByApi } from '#tests/support/trade.ts';
import { freshEmail } from './support/new-brewer.ts';
import { checkOut, fillDelivery, pay, payButton, tryCard } from './support/shopping.ts';
import { signIn } from './support/sign-in.ts';
import { declineNextCard, newBuyer, newSeller, PASSWORD, standIn } from './support/traders.ts';
import { hydrated, visit } from './support/visit.ts';

const button = (within, name) => within.getByRole('button', { name });
const confirm = (page, name) => button(page.getByRole('dialog'), name).click();
const groupName = () => `Dales Drop ${randomUUID().slice(0, 6)}`;

async function visitAs(page, { email }, address) {
  await page.goto('about:blank');
  await page.context().clearCookies();
  await signIn(page, email, PASSWORD);
  await visit(page, address);
}

async function openTab(page, name) {
  const tab = page.getByRole('navigation', { name: 'Group', exact: true }).getByRole('link', { name });
  await tab.click();
  await expect(tab).toHaveAttribute('aria-current', 'page');
}

/** Two breweries that each sell a £100 keg and charge £25 to deliver it. Their group charges £30, in Lancaster. */
async function newGroup(settings = {}) {
  const sellers = await Promise.all([1, 2].map(() => newSeller({ deliveryMinor: 2500, ...settings })));
  const [founder, other] = sellers;
  const { group } = await founder.api.createGroup({ teamId: founder.id, name: groupName() });
  const groupId = group.id;
  const terms = { deliveryMinor: 3000, minimumOrderMinor: 15_000, postcodeAreas: ['LA'] };
  await founder.api.updateGroupDelivery({ groupId, ...terms });
  await founder.api.inviteTeam({ groupId, teamId: other.id });
  await other.api.acceptGroupInvite({ groupId, teamId: other.id });
  return { group, sellers, beers: await Promise.all(sellers.map((seller) => seller.sell())) };
}

test('two breweries’ beer goes in one delivery, and the hub is paid for it', async ({ page }) => {
  const { group, sellers, beers } = await newGroup();
  const [hub, other] = sellers;
  await newBuyer(page);
  for (const beer of beers) {
    await visit(page, `/shop/groups/${group.slug}`);
    await page.getByRole('link', { name: beer.name, exact: true }).click();
    await page.waitForURL('/shop/beers/*');
    await button(page, 'Add to basket').click();
    await expect(page.getByText(`${beer.name} is in your basket`)).toBeVisible();
  }
  await visit(page, '/shop/basket');
  await expect(page.getByRole('region', { name: 'Totals' })).toContainText('Saves £24.00');

  await visit(page, '/shop/checkout');
  const summary = page.getByRole('region', { name: 'Summary' });
  await fillDelivery(page, { postcode: 'EX1 1AA' });
  await expect(page.getByText(`${group.name} cannot deliver there`)).toBeVisible();
  await expect(summary).toContainText('£300.00');
  await page.getByLabel('Postcode').fill('la1 1hs');
  await expect(page.getByRole('radio', { name: 'One delivery' })).toBeChecked();
  await page.getByRole('radio', { name: '2 separate deliveries' }).check();
  await expect(summary).toContainText('£300.00');
  await page.getByRole('radio', { name: 'One delivery' }).check();
  await expect(summary).toContainText('£276.00');
  const [deliveryDate] = await page.getByLabel('Delivery day').selectOption({ index: 2 });
  await button(page, 'Continue to payment').click();
  await expect(payButton(page)).toHaveText('Hold £276.00 and order');
  const orders = await pay(page);
  expect(orders.map((order) => order.sharedDelivery.deliveryDate)).toEqual([deliveryDate, deliveryDate]);
  const partOf = (seller) => orders.find((order) => order.teamId === seller.id);

  await visitAs(page, hub, '/groups/orders');
  await expect(page.getByRole('link', { name: 'Groups 1 waiting' })).toBeVisible();
  await page.getByRole('link', { name: 'The Packhorse' }).click();
  await button(page, 'Claim and earn £36.00').click();
  await expect(button(page, 'Complete and get £36.00')).toBeDisabled();
  await page.getByRole('link', { name: 'Open your order' }).click();
  await expect(page.getByText('Delivery, kept for the hub')).toBeVisible();
  await button(page, 'Accept and charge £138.00').click();
  await expect(button(page, 'Mark dispatched')).toBeVisible();
  await expect(button(page, 'Mark delivered')).toBeHidden();
  await page.getByRole('link', { name: 'View the group order' }).click();
  await expect(page.getByText(`still waiting on ${other.name}.`)).toBeVisible();

  await other.api.acceptOrder({ orderId: partOf(other).id });
  const theirs = page.getByRole('region', { name: other.name });
  await button(theirs, 'Mark received').click();
  await expect(theirs.getByText('Received', { exact: true })).toBeVisible();
  await button(page, 'Complete and get £36.00').click();
  await confirm(page, 'Complete and get £36.00');
  await expect(page.getByText(`Delivered by ${hub.name}`)).toBeVisible();

  const { accountId } = await hub.api.createConnectAccount({ teamId: hub.id });
  const { data } = await standIn().stripe.transfers.list({ destination: accountId });
  expect(data.filter(({ amount }) => amount === 3600)).toHaveLength(1);
  expect((await other.api.getOrder({ orderId: partOf(other).id })).order.dispatchStatus).toBe('delivered');
  await visit(page, '/statement');
  await page.getByRole('row').filter({ hasText: '£36.00' }).getByRole('link').click();
  await expect(page).toHaveURL(`/groups/orders/${orders[0].groupOrderId}`);
});

test('a basket under each brewery’s minimum can be ordered only in one delivery', async ({ page }) => {
  const { beers } = await newGroup({ minimumOrderMinor: 50_000, deliveryMinor: 0 });
  await newBuyer(page, beers);
  await visit(page, '/shop/basket');
  await page.getByRole('link', { name: 'Check out' }).click();
  await page.waitForURL('/shop/checkout');
  await fillDelivery(page, { postcode: 'EX1 1AA' });
  await expect(page.getByRole('link', { name: 'Fix it in your basket' })).toBeVisible();
  await page.getByLabel('Postcode').fill('LA1 1HS');
  await expect(page.getByRole('radio', { name: '2 separate deliveries' })).toBeDisabled();
  await button(page, 'Continue to payment').click();
  await expect(payButton(page)).toHaveText('Hold £276.00 and order');
});

test('a brewer starts a group and invites another, who joins and sets its delivery', async ({ page }) => {
  const [founder, other] = await Promise.all([newSeller(), newSeller()]);
  await other.sell();
  const name = groupName();
  await visitAs(page, founder, `/groups/new?${new URLSearchParams({ name, regionLabel: 'The Dales' })}`);
  await button(page, 'Create group').click();
  await expect(page.getByText('The Dales · 1 brewery')).toBeVisible();
  const buffer = await sharp({ create: { width: 900, height: 900, channels: 3, background: 'teal' } })
    .png()
    .toBuffer();
  await page.getByLabel('Picture').setInputFiles({ name: 'hero.png', mimeType: 'image/png', buffer });
  await expect(page.getByText('Picture saved')).toBeVisible();
  await openTab(page, 'History');
  await expect(page.getByText('changed the picture')).toBeVisible();
  await openTab(page, 'Invitations');
  await button(page, 'Invite a brewery').click();
  await page.getByLabel('Find a brewery').fill(other.name);
  await page.getByRole('radio', { name: other.name }).check();
  await confirm(page, 'Send invitation');
  await expect(page.getByRole('row', { name: other.name })).toContainText('Waiting');

  await visitAs(page, other, '/groups');
  await button(page, 'Accept').click();
  await page.getByRole('heading', { name }).getByRole('link').click();
  await openTab(page, 'Delivery');
  await page.getByLabel('Delivery charge').fill('22.50');
  await page.getByLabel('Postcode areas').fill('la, Leeds');
  await button(page, 'Save delivery').click();
  await expect(page.getByText('LEEDS is not an area')).toBeVisible();
  await page.getByLabel('Postcode areas').fill('la, bd23');
  await button(page, 'Save delivery').click();
  await expect(page.getByText('Delivery saved')).toBeVisible();
  await page.getByRole('link', { name: 'View in the shop' }).click();
  await expect(page.getByText('£22.50 before VAT')).toBeVisible();
  await expect(page.getByText('BD23, LA')).toBeVisible();
  await expect(page.locator('main img').first()).toHaveJSProperty('naturalWidth', 690);
});

test('an emailed invitation takes a new brewery through signing up and into the group', async ({ page }) => {
  const { group, sellers } = await newGroup();
  const email = freshEmail();
  await sellers[0].api.inviteByEmail({ groupId: group.id, email });
  await visit(page, `/outbox?search=${encodeURIComponent(email)}`);
  await page.getByRole('link', { name: 'See the invitation' }).click();
  await page.getByRole('link', { name: 'Create an account to join' }).click();
  await page.getByLabel('Brewery name').fill('Newcomer Ales');
  await page.getByLabel('Your name').fill('Sam Mash');
  await page.getByLabel('Email').fill(email);
  await page.getByLabel('Password', { exact: true }).fill(PASSWORD);
  await button(page, 'Create account').click();
  await page.waitForURL(/\/join-group\?/);
  await hydrated(page);
  await button(page, 'Join the group').click();
  await expect(page).toHaveURL(`/groups/${group.id}`);
  await expect(page.getByText('3 breweries')).toBeVisible();
});

test('the hub hands an order over, and the next hub releases it', async ({ page }) => {
  const { sellers, beers } = await newGroup();
  await newBuyer(page, beers);
  await checkOut(page);
  const [{ groupOrderId }] = await pay(page);
  await sellers[0].api.claimGroupOrder({ groupOrderId, teamId: sellers[0].id });
  await visitAs(page, sellers[0], `/groups/orders/${groupOrderId}`);
  await button(page, 'Hand over').click();
  await confirm(page, 'Hand over');
  await expect(page.getByText(`${sellers[1].name} is the hub`)).toBeVisible();
  await expect(button(page, 'Release')).toBeHidden();
  await visitAs(page, sellers[1], `/groups/orders/${groupOrderId}`);
  await button(page, 'Release').click();
  await confirm(page, 'Release order');
  await expect(button(page, 'Claim and earn £36.00')).toBeVisible();
});

test('the last member leaving retires a group, which an operator restores', async ({ page }) => {
  const { group, sellers } = await newGroup();
  await sellers[1].api.leaveGroup({ groupId: group.id, teamId: sellers[1].id });
  await visitAs(page, sellers[0], `/groups/${group.id}/members`);
  await button(page, 'Leave group').click();
  await confirm(page, 'Leave group');
  await expect(page.getByText('You are not in a group yet')).toBeVisible();
  await signIn(page, 'admin@platform.example');
  await visit(page, `/platform/groups?${new URLSearchParams({ status: 'retired', q: group.name })}`);
  await button(page, 'Restore').click();
  await page.getByLabel('Find a brewery').fill(sellers[1].name);
  await page.getByRole('radio', { name: sellers[1].name }).check();
  await confirm(page, 'Restore group');
  await expect(page.getByText('No groups to show')).toBeVisible();
  expect((await sellers[1].api.listGroups({})).results).toMatchObject([{ id: group.id }]);
});

test('a buyer is warned that giving up one part of a shared delivery cancels all of it', async ({ page }) => {
  const { group, beers } = await newGroup();
  const buyer = await newBuyer(page, beers);
  const checkout = await checkOutByApi(buyer, [], { groupId: group.id });
  await declineNextCard(buyer, checkout, checkout.orders[1]);
  await visit(page, `/shop/checkout/${checkout.id}`);
  await tryCard(page);
  await expect(page.getByText('a shared delivery goes ahead whole or not at all')).toBeVisible();

  await visit(page, '/shop/checkout');
  await page.getByRole('link', { name: 'Finish paying' }).click();
  await button(page, 'Cancel the delivery').click();
  await confirm(page, 'Cancel every order in it');
  await expect(page.getByRole('heading', { name: 'This checkout has ended' })).toBeVisible();
  await expect(page.getByRole('link', { name: 'Basket, 2 items' })).toBeVisible();
});
