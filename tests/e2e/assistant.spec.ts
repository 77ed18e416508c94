import AxeBuilder from '@axe-core/playwright';
import { expect, test } from '@playwright/test';
import { call, eventsOf, opening, reply, startModelServer, text } from '#tests/assistant/support/model-server.ts';
import { createInstance } from '#tests/support/launch.ts';
import { signIn } from './support/sign-in.ts';
import { visit } from './support/visit.ts';

const panelOf = (page) => page.getByRole('complementary', { name: 'Assistant' });

async function openPanel(page) {
  await signIn(page, 'owner@lantern.example');
  await visit(page, '/beers');
  await page.getByRole('button', { name: 'Assistant' }).click();
  await expect(panelOf(page).getByLabel('Message')).toBeFocused();
  return panelOf(page);
}

async function say(page, words) {
  await expect(panelOf(page).getByRole('button', { name: 'Send' })).toBeVisible();
  await panelOf(page).getByLabel('Message').fill(words);
  await page.keyboard.press('Enter');
}

test('with no model, the panel says so, opens pages and searches the help', async ({ page }) => {
  const panel = await openPanel(page);
  await expect(panel).toContainText('No model is connected');
  await say(page, 'open orders');
  await expect(page).toHaveURL('/orders');
  await say(page, 'Create a new Pale Ale at 4.8% ABV');
  await expect(page.getByRole('main').getByLabel('Name', { exact: true })).toHaveValue('Pale Ale');
  await say(page, 'How do I accept an order?');
  await panel.getByRole('link', { name: 'Accept an order', exact: true }).click();
  await expect(page.getByRole('heading', { name: 'Accept an order', exact: true })).toBeInViewport();
  await page.reload();
  await expect(panel).toContainText('Opening Orders.');
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await panel.getByRole('button', { name: 'New chat' }).click();
  await expect(panel).not.toContainText('Opening Orders.');
  await page.keyboard.press('Escape');
  await expect(page.getByRole('button', { name: 'Assistant' })).toBeFocused();
});

test('a visitor can search and read the help', async ({ page }) => {
  await visit(page, '/help');
  await page.getByRole('searchbox', { name: 'Search the help' }).fill('find a beer');
  await page.getByRole('link', { name: 'Find a beer' }).click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Buying beer');
  expect((await page.goto('/help/no-such-page')).status()).toBe(404);
});

test.describe('with a model', () => {
  let model, instance;
  test.use({ baseURL: async ({}, provide) => provide(instance?.url) });
  test.beforeAll(async () => {
    test.setTimeout(240_000);
    [model, instance] = await Promise.all([startModelServer(), createInstance()]);
    await instance.start({ OPENAI_BASE_URL: model.url });
  });
  test.afterAll(() => Promise.all([instance.discard(), model.close()]));

  test('it navigates, streams, stops, acts on an approved card and is logged', async ({ page }) => {
    const panel = await openPanel(page);
    model.will(reply(call('navigate', { route: '/orders' })), reply());
    await say(page, 'open orders');
    await expect(page).toHaveURL(/\/orders$/);
    await expect(panel).toContainText('Opening Orders.');

    for (const button of ['Stop', 'New chat']) {
      model.will({ events: [...opening, ...eventsOf(text(`Before ${button}`)).slice(0, -1)], hang: true });
      await say(page, 'Tell me a long story');
      await expect(panel).toContainText(`Before ${button}`);
      await panel.getByRole('button', { name: button }).click();
      await expect.poll(() => model.hanging).toBe(0);
    }

    const { teams } = await (await page.request.get('/api/me')).json();
    const { results } = await (await page.request.get(`/api/orders?teamId=${teams[0].id}&status=review`)).json();
    model.will(reply(call('accept_order', { orderId: results[0].id })));
    await say(page, 'Accept the newest order');
    await expect(panel.getByRole('group', { name: 'Confirmation' })).toBeVisible();
    await page.reload();
    await panel.getByRole('button', { name: /^Accept and charge £/ }).click();
    await expect(panel).toContainText('has been charged');

    await say(page, 'open assistant log');
    await expect(panel).toContainText('The model did not finish');
    await expect(page.getByRole('main')).toContainText('Accepting an order (asked first)');
    expect(model.faults).toEqual([]);
  });
});
