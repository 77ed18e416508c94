import { beforeAll, describe, expect, it } from 'vitest';
import { db } from '#lib/core/db.ts';
import { testApp } from '#tests/support/app.ts';
import { newGroup } from '#tests/support/groups.ts';
import { DELIVERY, newBrewery, newUser } from '#tests/support/people.ts';
import { refusalOf } from '#tests/support/refusal.ts';
import { checkOut } from '#tests/support/trade.ts';

const app = testApp();
const at = (postcode) => ({ deliveryAddress: { ...DELIVERY.deliveryAddress, postcode } });

let brewery, buyer, variant, saved;
beforeAll(async () => {
  [brewery, buyer] = await Promise.all([newBrewery(app), newUser(app)]);
  variant = await brewery.sell();
  saved = (await buyer.api.createAddress(DELIVERY)).address;
});

const setSettings = async (edit) => (await brewery.api.updateSettings({ teamId: brewery.teamId, ...edit })).settings;
const editSaved = async (edit) => (await buyer.api.updateAddress({ addressId: saved.id, ...edit })).address;
const newAddress = (postcode) => buyer.api.createAddress({ businessName: `Inn at ${postcode}`, ...at(postcode) });

describe.each([
  ['checkout', async (text) => (await checkOut(buyer, [[variant, 1]], at(text))).orders[0].deliveryAddress],
  ['a new saved address', async (text) => (await newAddress(text)).address.deliveryAddress],
  ['an edited address', async (text) => (await editSaved(at(text))).deliveryAddress],
  ["a brewery's address", (postcode) => setSettings({ postcode })],
])('a postcode in %s', (_place, submit) => {
  it('is tidied', async () => {
    const tidied = { 'Y01 7HH': 'YO1 7HH', ' lsi-4ap.': 'LS1 4AP', 'im1 1ad': 'IM1 1AD' };
    for (const [typed, postcode] of Object.entries(tidied)) expect(await submit(typed)).toMatchObject({ postcode });
  });

  it('is refused with the reason', async () => {
    const reasons = {
      'ZZ99 9ZZ': 'No UK postcode starts with ZZ',
      'JE2 3AB': 'Jersey is outside UK VAT',
      'gy1 1aa': 'Guernsey is outside UK VAT',
      LS1: 'full UK postcode',
    };
    for (const [typed, reason] of Object.entries(reasons)) {
      const issues = [{ path: expect.stringMatching(/postcode$/), message: expect.stringContaining(reason) }];
      expect(await refusalOf(submit(typed))).toMatchObject({ status: 400, issues });
    }
  });
});

it("tidies a group's areas, and refuses new ones that do not exist", async () => {
  const { groupId, founder } = await newGroup(app, { breweries: [{}] });
  const cover = (postcodeAreas) => founder.api.updateGroupDelivery({ groupId, postcodeAreas });
  await db().group.update({ where: { id: groupId }, data: { postcodeAreas: ['ZZ'] } });
  expect((await cover(['y01', 'c0', 'IM', 'ZZ'])).group.postcodeAreas).toEqual(['CO', 'IM', 'YO1', 'ZZ']);
  for (const area of ['QQ', 'JE', 'NI'])
    expect(await refusalOf(cover([area]))).toMatchObject({ status: 400, issues: [{ path: 'postcodeAreas' }] });
});

it('still opens and saves a stored postcode that would now be refused', async () => {
  await db().team.update({ where: { id: brewery.teamId }, data: { postcode: 'd02 x285' } });
  expect(await setSettings({ city: 'Dublin', postcode: 'd02 x285' })).toMatchObject({ postcode: 'd02 x285' });
  expect(await setSettings({ postcode: '' })).toMatchObject({ postcode: null });

  await db().savedAddress.update({ where: { id: saved.id }, data: at('JE2 3AB') });
  expect(await editSaved({ notes: 'Side door', ...at('JE2 3AB') })).toMatchObject(at('JE2 3AB'));
});
