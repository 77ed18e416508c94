import { expect, it } from 'vitest';
import { testApp } from '#tests/support/app.ts';
import { newBrewery } from '#tests/support/people.ts';

const app = testApp();

async function brewery() {
  const { api, teamId } = await newBrewery(app, { onboarded: false });
  return async function dashboardAfter(changes) {
    await api.updateSettings({ teamId, ...changes });
    return (await api.getDashboard({ teamId })).dashboard;
  };
}

it('keeps the step for terms open until they are confirmed, and any VAT has a number', async () => {
  const after = await brewery();
  const isDone = async (changes) => (await after(changes)).setup.hasTerms;
  expect(await isDone({ vatRegistered: false })).toBe(false);
  expect(await isDone({ termsConfirmed: true })).toBe(true);
  expect(await isDone({ vatRegistered: true })).toBe(false);
  expect(await isDone({ vatNumber: 'GB123456789' })).toBe(true);
});

it('warns while VAT is charged without a number', async () => {
  const after = await brewery();
  const warns = async (changes) => (await after(changes)).paperwork.lacksVatNumber;
  expect(await warns({})).toBe(true);
  expect(await warns({ vatRegistered: false })).toBe(false);
  expect(await warns({ vatRegistered: true, vatNumber: 'GB123456789' })).toBe(false);
});

it('asks a registered brewery with deposits whether they bear VAT, until it answers either way', async () => {
  const after = await brewery();
  const asks = async (changes) => (await after(changes)).paperwork.mustChooseDepositVat;
  expect(await asks({})).toBe(false);
  expect(await asks({ caskDepositMinor: 3000, vatRegistered: false })).toBe(false);
  expect(await asks({ vatRegistered: true })).toBe(true);
  expect(await asks({ vatOnDeposits: false })).toBe(false);
});
