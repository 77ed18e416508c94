import { expect, test } from 'vitest';
import { testApp } from '#tests/support/app.ts';
import { newOperator } from '#tests/support/people.ts';

const app = testApp();

test('a setting that is left out is unchanged, and a change is logged once', async () => {
  const { api, teamId } = await newOperator(app);
  expect((await api.getPlatformSettings({})).approveBreweries).toBe(false);

  await api.updatePlatformSettings({ approveBreweries: true });
  expect((await api.updatePlatformSettings({})).settings.approveBreweries).toBe(true);
  expect((await api.getPlatformSettings({})).approveBreweries).toBe(true);

  const { results } = await api.listAuditLog({ teamId });
  expect(results.map(({ summary }) => summary)).toEqual(['Changed the approval of new breweries from off to on']);
});
