import { expect, test } from '@playwright/test';
import { TOTP } from 'otpauth';
import { newBuyer, PASSWORD } from './support/traders.ts';
import { visit } from './support/visit.ts';

test('a buyer turns on two-step sign-in, signs in with it elsewhere, ends that sign-in and erases their account', async ({
  page,
  browser,
}) => {
  const { email } = await newBuyer(page);
  const press = (name: string, on = page) => on.getByRole('button', { name, exact: true }).click();
  await visit(page, '/account');
  await press('Turn on two-step sign-in');
  await page.getByLabel('Your password').fill(PASSWORD);
  await press('Continue');
  await expect(page.getByRole('img', { name: /QR code/ })).toBeVisible();
  const app = new TOTP({ secret: await page.getByRole('textbox', { name: 'Key' }).inputValue() });
  const firstCode = app.generate();
  await page.getByRole('textbox', { name: 'Code' }).fill(firstCode);
  await press('Turn it on');
  const codes = page.getByRole('list', { name: 'Recovery codes' }).getByRole('listitem');
  await expect(codes).toHaveCount(10);
  const [recoveryCode] = await codes.allTextContents();
  await press('I have saved them');

  // A new password must not cost this browser its sign-in, although it has no code to give.
  const password = 'a whole new password';
  await page.getByLabel('Current password').fill(PASSWORD);
  await page.getByLabel('New password').fill(password);
  await press('Change password');
  await expect(page.getByText(/Password changed/).first()).toBeVisible();

  const other = await browser.newPage();
  await visit(other, '/sign-in');
  await other.getByLabel('Email').fill(email);
  await other.getByLabel('Password').fill(password);
  await press('Sign in', other);
  await other.getByLabel('Code').fill(firstCode);
  expect((await other.request.get('/api/me')).status()).toBe(401);
  await press('Sign in', other);
  await expect(other.getByText(/That code is wrong or has been used/)).toBeVisible();
  await other.getByLabel('Code').fill(app.generate({ timestamp: Date.now() + 30_000 }));
  await press('Sign in', other);
  await other.waitForURL('/shop');

  await visit(page, '/account');
  await page.getByRole('button', { name: /^End the sign-in on/ }).click();
  await expect.poll(async () => (await other.request.get('/api/me')).status()).toBe(401);
  await other.close();

  await press('Erase my account');
  await page.getByLabel('Your password').fill(password);
  await page.getByRole('textbox', { name: 'Code' }).fill(recoveryCode);
  await press('Erase it for good');
  await expect(page.getByRole('heading', { name: 'Your account has been erased' })).toBeVisible();
});
