// That no page breaks the policy is checked in every-page.spec.ts.
import { expect, test } from '@playwright/test';
import { visit } from './support/visit.ts';
import { watchErrors } from './support/watch-errors.ts';

test('markup that got into a page cannot run a script', async ({ page }) => {
  const errors = await watchErrors(page);
  await visit(page, '/shop');
  await page.evaluate(() =>
    document.body.insertAdjacentHTML('beforeend', `<img src="data:," onerror="document.title = 'ran'">`),
  );
  await expect
    .poll(() => errors.filter((error) => error.startsWith('violation')))
    .toEqual(['violation of script-src-attr by inline']);
  await expect(page).not.toHaveTitle('ran');
});
