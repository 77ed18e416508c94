import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import { expect, test } from '@playwright/test';
import { newSeller, PASSWORD } from './support/traders.ts';
import { visit } from './support/visit.ts';

test('a developer finds a route, reads its fields and gets a curl line, with nothing from another host', async ({
  page,
  baseURL,
}) => {
  const elsewhere: string[] = [];
  page.on('request', (request) => !request.url().startsWith(baseURL) && elsewhere.push(request.url()));
  await visit(page, '/docs/api');
  await page.getByRole('searchbox').fill('orders refunds');
  await expect(page.getByRole('link', { name: /\/beers/ })).toHaveCount(0);
  await page.getByRole('link', { name: /POST \/orders\/\{orderId\}\/refunds / }).click();

  const refund = page.locator('#refundOrder');
  await expect(refund).toBeInViewport();
  await expect(refund.locator('pre')).toContainText(`curl "${baseURL}/api/orders/ORDER_ID/refunds"`);
  await expect(refund.locator('pre')).toContainText('Idempotency-Key');
  // An example with `lines` would cut the order down.
  await expect(page.locator('#acceptOrder pre')).toHaveText(/^curl -X POST .*\$TOKEN"$/s);
  await refund
    .locator('summary', { hasText: /^order/ })
    .first()
    .click();
  await expect(refund.getByText('subtotalMinor').first()).toBeVisible();
  expect((await new AxeBuilder({ page }).include('header').include('#refundOrder').analyze()).violations).toEqual([]);
  expect(elsewhere).toEqual([]);
});

test('every operation of the OpenAPI document is on its topic’s page', async ({ request }) => {
  const { paths } = await (await request.get('/api/openapi.json')).json();
  const operations = Object.values(paths).flatMap(Object.values);
  for (const [tag, listed] of Map.groupBy(operations, ({ tags }) => tags[0])) {
    const html = await (await request.get(`/docs/api/${tag}`)).text();
    expect(listed.filter(({ operationId }) => !html.includes(`<section id="${operationId}"`))).toEqual([]);
  }
  expect(await (await request.get('/docs/api/basket')).text()).toContain('Bearer $TOKEN');
  expect((await request.get('/docs/api/nonsense')).status()).toBe(404);
});

test('the first order runs as written, and docs/api.md has the same commands', async ({ page, baseURL }) => {
  await visit(page, '/docs/api/first-order');
  const commands = await page.locator('main pre').allTextContents();
  const manual = readFileSync('docs/api.md', 'utf8').replaceAll('http://127.0.0.1:3000', baseURL);
  expect(commands.filter((command) => !manual.includes(command))).toEqual([]);

  test.skip(
    spawnSync('bash', ['-c', 'jq --version && curl --help all | grep -e --json']).status !== 0,
    'Needs jq and curl 7.82',
  );
  const seller = await newSeller();
  await seller.sell();
  const script = commands
    .join('\n')
    .replace('brewery=lantern', `brewery=${seller.slug}`)
    .replace('owner@lantern.example', seller.email)
    .replace('brewski-demo', PASSWORD);
  expect(execFileSync('bash', ['-c', script], { encoding: 'utf8' })).toBe('"requires_capture"\n"paid"\n1000\n');
});
