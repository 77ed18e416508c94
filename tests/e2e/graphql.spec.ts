import AxeBuilder from '@axe-core/playwright';
import { expect, test } from '@playwright/test';
import { holdBasket } from '#tests/support/trade.ts';
import { signIn } from './support/sign-in.ts';
import { newAccount, newSeller, PASSWORD, standIn } from './support/traders.ts';
import { visit } from './support/visit.ts';
import { watchErrors } from './support/watch-errors.ts';

test('on a phone, a developer runs an example, signs in and finds an operation, all from our own origin', async ({
  page,
  baseURL,
}) => {
  await page.setViewportSize({ width: 390, height: 844 });
  const errors = await watchErrors(page);
  page.on('request', (request) => !request.url().startsWith(baseURL) && errors.push(request.url()));
  const result = page.getByRole('region', { name: 'Result' });
  const run = () => page.getByRole('button', { name: 'Run', exact: true }).click();
  await visit(page, '/docs/graphql');
  await run();
  await expect(result).toContainText('priceMinor');

  await page.getByLabel('Example').selectOption('Sign in');
  await expect(page.getByLabel('Query', { exact: true })).toHaveValue(/logIn/);
  await run();
  await page.getByRole('button', { name: 'Use this token' }).click();

  await page.getByRole('searchbox').fill('signed-in user');
  await page.getByRole('link', { name: /^getMe query/ }).click();
  await page.getByRole('link', { name: 'Open in the editor' }).click();
  await expect(page.getByLabel('Query', { exact: true })).toHaveValue(/getMe/);
  await page.getByLabel('Variables').fill('{');
  await run();
  await expect(page.getByText('Write the variables as JSON')).toBeVisible();
  await page.getByLabel('Variables').fill('');
  await page.keyboard.press('Control+Enter');
  await expect(result).toContainText('Lantern Brewery');

  await page.getByRole('link', { name: 'GetMeReply' }).click();
  await expect(page.getByRole('link', { name: '[MyTeam!]!' })).toBeInViewport();
  expect((await new AxeBuilder({ page }).include('main').analyze()).violations).toEqual([]);
  expect(errors).toEqual([]);
});

test("the call list shows a client's last order against today's stock, from one request", async ({ page }) => {
  const [owner, buyer] = await Promise.all([newSeller(), newAccount()]);
  const beer = await owner.sell();
  await holdBasket(standIn(), buyer, [[{ id: beer.variantId }, 3]]);
  await owner.api.updateVariant({ variantId: beer.variantId, stock: 5 });
  await signIn(page, owner.email, PASSWORD);
  let requests = 0;
  page.on('request', (request) => request.url().endsWith('/api/graphql') && requests++);
  await visit(page, '/clients');
  await page.getByRole('link', { name: 'Call list' }).click();
  const list = page.getByRole('list', { name: 'Clients to call' });
  await expect(list).toContainText(new RegExp(`The Packhorse.*3 × ${beer.name}.*Only 2 left`));
  expect(requests).toBe(1);

  // A slow device is where a navigation gets interrupted, which must not repeat the request.
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Emulation.setCPUThrottlingRate', { rate: 4 });
  await page.route('**/api/graphql', (route) => route.abort());
  await page.getByRole('searchbox').fill('nobody');
  await expect(page.getByText('could not be brought up to date')).toBeVisible();
  await expect(list).toContainText('The Packhorse');
  await page.unrouteAll();
  await page.getByRole('button', { name: 'Try again' }).click();
  await expect(page.getByText('No clients match “nobody”')).toBeVisible();
  expect(requests).toBe(3);
});

test('the shop loads no GraphQL library', async ({ page }) => {
  async function loadsApollo(path: string) {
    await visit(page, path);
    const sources = await page.locator('script[src]').evaluateAll((tags) => tags.map((tag) => tag.src));
    const scripts = await Promise.all(sources.map(async (source) => (await page.request.get(source)).text()));
    return scripts.some((script) => script.includes('ROOT_QUERY'));
  }
  await signIn(page, 'owner@lantern.example');
  expect([await loadsApollo('/shop'), await loadsApollo('/clients/call-list')]).toEqual([false, true]);
});
