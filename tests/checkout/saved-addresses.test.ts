import { expect, it } from 'vitest';
import { MAX_SAVED_ADDRESSES } from '#lib/checkout/same-address.ts';
import { db } from '#lib/core/db.ts';
import { testApp } from '#tests/support/app.ts';
import { DELIVERY, newUser } from '#tests/support/people.ts';
import { outcomeOf, refusalOf } from '#tests/support/refusal.ts';

const app = testApp();

const save = async ({ api }, businessName, more = {}) =>
  (await api.createAddress({ ...DELIVERY, businessName, ...more })).address;
const listed = async ({ api }) =>
  (await api.listAddresses({})).results.map(({ businessName, isDefault }) => `${businessName}${isDefault ? '*' : ''}`);

it('keeps exactly one default as addresses are added, edited and deleted', async () => {
  const buyer = await newUser(app);
  await save(buyer, 'Crown');
  const anchor = await save(buyer, 'Anchor', { notes: 'Side door' });
  expect(await listed(buyer)).toEqual(['Crown*', 'Anchor']);
  await save(buyer, 'Bell', { isDefault: true });
  expect(await listed(buyer)).toEqual(['Bell*', 'Anchor', 'Crown']);
  const { address } = await buyer.api.updateAddress({ addressId: anchor.id, businessName: 'Ship', isDefault: true });
  expect(address).toMatchObject({ businessName: 'Ship', notes: 'Side door', isDefault: true });
  await buyer.api.deleteAddress({ addressId: anchor.id });
  expect(await listed(buyer)).toEqual(['Crown*', 'Bell']);
});

it('has one default after simultaneous saves', async () => {
  const buyer = await newUser(app);
  await Promise.all(['A', 'B', 'C', 'D'].map((name) => save(buyer, name, { isDefault: true })));
  expect((await listed(buyer)).filter((name) => name.endsWith('*'))).toHaveLength(1);
});

it('refuses a bad postcode, a repeat, and one more than the limit', async () => {
  const buyer = await newUser(app);
  const bad = { deliveryAddress: { ...DELIVERY.deliveryAddress, postcode: 'LA1' } };
  expect((await refusalOf(save(buyer, 'Crown', bad))).issues).toMatchObject([{ path: 'deliveryAddress.postcode' }]);
  await save(buyer, 'Crown');
  expect(await refusalOf(save(buyer, 'CROWN'))).toMatchObject({ code: 'duplicate' });
  const data = Array.from({ length: MAX_SAVED_ADDRESSES - 1 }, () => ({ ...DELIVERY, userId: buyer.id }));
  await db().savedAddress.createMany({ data });
  expect(await refusalOf(save(buyer, 'Bell'))).toMatchObject({ code: 'limit_reached' });
});

it("keeps a buyer's addresses from everyone else", async () => {
  const [buyer, other] = await Promise.all([newUser(app), newUser(app)]);
  const { id: addressId } = await save(buyer, 'Crown');
  expect(await listed(other)).toEqual([]);
  expect(await outcomeOf(other.api.updateAddress({ addressId, businessName: 'Mine' }))).toBe(404);
  expect(await outcomeOf(other.api.deleteAddress({ addressId }))).toBe(404);
  expect(await listed(buyer)).toEqual(['Crown*']);
});
