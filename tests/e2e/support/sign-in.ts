import { expect, type BrowserContext, type Page } from '@playwright/test';
import { DEMO_PASSWORD } from '#lib/accounts/demo-accounts.ts';

/** Signs the page's browser in through next-auth's endpoints, without opening a page. */
export async function signIn(
  page: Page | BrowserContext,
  email: string,
  password: string = DEMO_PASSWORD,
): Promise<void> {
  const { csrfToken } = await (await page.request.get('/api/auth/csrf')).json();
  const reply = await page.request.post('/api/auth/callback/credentials', {
    form: { csrfToken, email, password, json: 'true' },
  });
  expect(reply.status(), `signing in as ${email}`).toBe(200);
}
