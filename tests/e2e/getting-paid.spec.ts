import { expect, test } from '@playwright/test';
import { dayOf } from '#lib/core/calendar.ts';
import { fileOf, WRITE } from '#tests/bank/statements.ts';
import { signIn } from './support/sign-in.ts';
import { newSeller, PASSWORD } from './support/traders.ts';
import { visit } from './support/visit.ts';

// The demo's clock cannot be moved. These zones are 25 hours apart, so moving the brewery makes today's invoice overdue.
const [BEHIND, AHEAD] = ['Pacific/Pago_Pago', 'Pacific/Kiritimati'];

test('a phone order is dispatched, chased when overdue, and settled from a bank statement', async ({ page }) => {
  const { api, id: teamId, name: brewery, email, sell } = await newSeller({ timeZone: BEHIND });
  await sell({ name: 'Harbour Pale' });
  const pubEmail = `${teamId}@packhorse.example`;
  const deliveryAddress = { line1: '8 Main Street', city: 'Garstang', postcode: 'PR3 1PA' };
  const { client } = await api.createClient({ teamId, name: 'The Packhorse', email: pubEmail, deliveryAddress });
  await signIn(page, email, PASSWORD);

  await visit(page, '/orders/new');
  await page.getByRole('combobox', { name: 'Client' }).fill('pack');
  await page.getByRole('option', { name: /The Packhorse/ }).click();
  await page.getByRole('combobox', { name: 'Add a beer' }).fill('2 pale');
  await page.keyboard.press('Enter');
  await page.getByRole('button', { name: 'Place order · £240.00' }).click();
  await page.waitForURL(/\/orders\/[\da-f-]{36}$/);
  await page.getByRole('button', { name: /^Mark (as )?dispatched/i }).click();
  await expect(page.getByRole('main')).toContainText(/Outstanding\s*£240.00/);

  await api.updateSettings({ teamId, timeZone: AHEAD });
  await visit(page, '/debtors');
  await expect(page.getByRole('region', { name: 'Totals' })).toContainText('£240.00 overdue');
  await page.getByRole('button', { name: /^Remind/ }).click();
  await expect(page.getByRole('dialog')).toContainText(/INV-00001, due .* ago/);
  await page.getByRole('button', { name: 'Send reminder' }).click();
  await expect(async () => {
    await page.goto(`/outbox?search=${pubEmail}`);
    await expect(page.getByRole('article', { name: `A reminder from ${brewery}: £240.00 to pay` })).toContainText(
      'INV-00001.pdf',
      { timeout: 1000 },
    );
  }).toPass();

  await visit(page, '/bank');
  const payment = { date: dayOf(new Date(), AHEAD), minor: 24_000, payer: 'PACKHORSE LTD', reference: 'INV00001' };
  const buffer = Buffer.from(await fileOf(WRITE.starling([payment])).arrayBuffer());
  await page.getByLabel('Bank statement').setInputFiles({ name: 'starling.csv', mimeType: 'text/csv', buffer });
  await page.getByRole('button', { name: 'Confirm 1 payment, £240.00' }).click();
  await expect(page.getByText('Nothing to check')).toBeVisible();

  await page.goto('/debtors');
  await expect(page.getByText('Nobody owes you anything')).toBeVisible();
  await page.goto(`/clients/${client.id}`);
  await expect(page.getByText('They owe nothing.')).toBeVisible();
});
