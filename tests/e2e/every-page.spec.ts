// With SCREENSHOTS=<folder> it checks the dark scheme too, and saves a picture of everything that it checks.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { expect, test, type BrowserContext, type Page } from '@playwright/test';
import { addressOf, PAGES, recordsOf } from './support/pages.ts';
import { signIn } from './support/sign-in.ts';
import { newAccount, newSeller, PASSWORD } from './support/traders.ts';
import { hydrated } from './support/visit.ts';
import { watchErrors } from './support/watch-errors.ts';

const { SCREENSHOTS } = process.env;
const SCHEMES = SCREENSHOTS ? (['light', 'dark'] as const) : (['light'] as const);
const WIDE = { width: 1280, height: 800 };
const PHONE = { width: 390, height: 844 };
const TABS_AT_ONCE = 2;
const NOT_FOUND = '/no-such-page';

// Loaded once a page. AxeBuilder would load it for every run, and open another tab to finish each.
const AXE = fs.readFileSync(
  createRequire(import.meta.resolve('@axe-core/playwright')).resolve('axe-core/axe.min.js'),
  'utf8',
);

// As long as a real name gets, with a word that cannot be broken.
const NAMES = {
  brewery: 'Llanfairpwllgwyngyllgogerychwyrndrobwll Imperial Oatmeal Stout',
  order: 'The Old Thirteenth Cheshire Astley Volunteer Rifleman Corps Inn',
};

// The first match decides. Lists are seen as the demo's brewery, whose screens are full.
const SEEN_BY: [RegExp, string][] = [
  [/^\(admin\)\/platform/, 'operator'],
  [/^\(admin\).*(\[|breww\/import)/, 'owner'],
  [/^\(admin\)/, 'demoOwner'],
  [/^\(shop\)\/(account|shop\/(orders|basket|checkout|invoices|addresses|cards|following|owed))|new-brewery/, 'buyer'],
  [/breweries\/\[slug\]\/account/, 'buyer'],
  [/./, 'visitor'],
];

// These have no screen. One leads to the shop or the dashboard, and the other to a PDF.
const REDIRECTS = ['page.tsx', '(shop)/shop/orders/[orderId]/invoice/page.tsx'];

/** Runs in the page. */
async function faultsOnScreen(): Promise<string[]> {
  const { violations } = await window.axe.run({ resultTypes: ['violations'], preload: false, iframes: false });
  const faults = violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 200)}`));
  const { scrollWidth, clientWidth } = document.documentElement;
  return scrollWidth > clientWidth ? [...faults, `scrolls sideways by ${scrollWidth - clientWidth} px`] : faults;
}

async function faultsAtEachSize(tab: Page, name: string): Promise<string[]> {
  const faults: string[] = [];
  await tab.evaluate(AXE);
  for (const size of [WIDE, PHONE]) {
    await tab.setViewportSize(size);
    for (const colorScheme of SCHEMES) {
      await tab.emulateMedia({ colorScheme });
      // A colour that is still changing has no contrast to measure.
      await tab.waitForFunction(() => document.getAnimations().every(({ playState }) => playState !== 'running'));
      const look = `${size.width}-${colorScheme}`;
      faults.push(...(await tab.evaluate(faultsOnScreen)).map((fault) => `${look} ${fault}`));
      if (SCREENSHOTS) await tab.screenshot({ path: path.join(SCREENSHOTS, `${name}-${look}.png`), fullPage: true });
    }
  }
  return faults;
}

/** In a tab of its own, so that a navigation which one page starts cannot abort the visit to the next. */
async function faultsOf(context: BrowserContext, address: string, name: string): Promise<string[]> {
  const tab = await context.newPage();
  const errors = await watchErrors(tab);
  const reply = await tab.goto(address);
  await expect(tab.locator('h1:visible').first(), address).toBeVisible();
  await expect(tab.locator('[data-skeleton]'), address).toHaveCount(0);
  await hydrated(tab);
  const faults = await faultsAtEachSize(tab, name);
  if (new URL(tab.url()).pathname !== address) faults.push(`led to ${tab.url()}`);
  if (address === NOT_FOUND) {
    expect(reply.status()).toBe(404);
    faults.push(...errors.filter((error) => !error.includes('status of 404')));
  } else {
    if ((await reply.text()).includes('NEXT_HTTP_ERROR_FALLBACK')) faults.push('was not found');
    faults.push(...errors);
  }
  await tab.close();
  return faults;
}

// A trace would copy every page several times over, and the failure already names the page and the element.
test.use({ trace: 'off', screenshot: 'off' });

test('no page has a serious axe violation, a console error or sideways scroll, wide or on a phone', async ({
  browser,
}) => {
  test.setTimeout(SCHEMES.length * 600_000);
  const [owner, buyer] = await Promise.all([newSeller(), newAccount()]);
  const beer = await owner.sell({ name: NAMES.brewery.replace('Stout', 'Porter') });
  const values = await recordsOf(owner, beer, buyer, NAMES);
  await buyer.api.setCartItem({ variantId: beer.variantId, quantity: 1 });
  // Otherwise Breww's pages would change while they are being checked.
  const finished = (runId: string) =>
    expect.poll(async () => (await owner.api.getBrewwRun({ runId })).run.finishedAt).not.toBeNull();
  await finished(values['history/runId']);
  await finished((await owner.api.startBrewwRead({ teamId: owner.id })).run.id);

  async function browserOf(email?: string, password?: string): Promise<BrowserContext> {
    const context = await browser.newContext({ viewport: WIDE, reducedMotion: 'reduce' });
    if (email) await signIn(context, email, password);
    return context;
  }
  const browsers = {
    operator: await browserOf('admin@platform.example'),
    demoOwner: await browserOf('owner@lantern.example'),
    owner: await browserOf(owner.email, PASSWORD),
    buyer: await browserOf(buyer.email, PASSWORD),
    visitor: await browserOf(),
  };

  const waiting = [...PAGES.filter((file) => !REDIRECTS.includes(file)), `${NOT_FOUND.slice(1)}/page.tsx`];
  async function walk(): Promise<void> {
    for (let file; (file = waiting.shift());) {
      const [, who] = SEEN_BY.find(([pattern]) => pattern.test(file));
      const name = file
        .match(/\w[\w-]*/g)
        .slice(0, -2)
        .join('_');
      expect.soft(await faultsOf(browsers[who], addressOf(file, values), name), `app/${file}`).toEqual([]);
    }
  }
  await Promise.all(Array.from({ length: TABS_AT_ONCE }, walk));
  await Promise.all(Object.values(browsers).map((context) => context.close()));
});
