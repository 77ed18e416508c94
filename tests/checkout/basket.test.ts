import { expect, it } from 'vitest';
import { testApp } from '#tests/support/app.ts';
import { DELIVERY, newBrewery, newGuest, newUser } from '#tests/support/people.ts';
import { checkOut, confirmCard } from '#tests/support/trade.ts';

const app = testApp();

it('shows the minimum and the delivery charge as the basket fills', async () => {
  const brewery = await newBrewery(app, {
    minimumOrderMinor: 5000,
    deliveryMinor: 1500,
    freeDeliveryFromMinor: 20_000,
  });
  const { id: variantId } = await brewery.sell({ priceMinor: 4000 });
  const { api } = newGuest(app);
  const withQuantity = async (quantity) => (await api.setCartItem({ variantId, quantity })).cart;

  expect((await withQuantity(1)).problem).toMatchObject({
    code: 'below_minimum',
    message: expect.stringContaining('Add £10.00'),
  });
  expect(await withQuantity(2)).toMatchObject({
    problem: null,
    deliveryMinor: 1500,
    vatMinor: 1900,
    totalMinor: 11_400,
  });
  const full = await withQuantity(5);
  expect(full).toMatchObject({ items: [{ quantity: 5 }], deliveryMinor: 0, totalMinor: 24_000 });
  expect((await api.removeCartItem({ itemId: full.items[0].id })).cart).toMatchObject({ items: [], totalMinor: 0 });
});

it('keeps a guest’s basket on signing in, merged with the one they had', async () => {
  const [brewery, buyer] = await Promise.all([newBrewery(app), newUser(app)]);
  const [pale, stout] = [await brewery.sell(), await brewery.sell()];
  await buyer.api.setCartItem({ variantId: pale.id, quantity: 1 });
  await buyer.api.setCartItem({ variantId: stout.id, quantity: 1 });
  const guest = newGuest(app);
  const { cart } = await guest.api.setCartItem({ variantId: pale.id, quantity: 4 });
  await expect(guest.api.createCheckout({ cartId: cart.id, ...DELIVERY })).rejects.toMatchObject({ status: 401 });

  guest.signIn(buyer);
  const { checkout } = await guest.api.createCheckout({ cartId: cart.id, ...DELIVERY });
  expect(checkout.orders[0].lines).toMatchObject([
    { variantId: stout.id, quantity: 1 },
    { variantId: pale.id, quantity: 4 },
  ]);
});

it.each([0, -1, 1.5, 1000, 1e21, '2', null])('refuses a quantity of %j', async (quantity) => {
  const variant = await (await newBrewery(app)).sell({ stock: 5000 });
  await expect(newGuest(app).api.setCartItem({ variantId: variant.id, quantity })).rejects.toMatchObject({
    status: 400,
    issues: [{ path: 'quantity' }, ...(quantity === 1e21 ? [{ path: 'quantity' }] : [])],
  });
});

it('refuses what is unpublished, archived, short of stock, or from a brewery that cannot be paid', async () => {
  const [brewery, unready] = await Promise.all([newBrewery(app), newBrewery(app, { onboarded: false })]);
  const archived = await brewery.sell();
  await brewery.api.updateVariant({ variantId: archived.id, archived: true });
  const { api } = newGuest(app);
  const add = (variant, quantity = 1) => api.setCartItem({ variantId: variant.id, quantity });
  await expect(add(await brewery.sell({ showPublic: false }))).rejects.toMatchObject({ status: 404 });
  await expect(add(archived)).rejects.toMatchObject({ status: 404 });
  await expect(add(await brewery.sell({ stock: 2 }), 3)).rejects.toMatchObject({ status: 409, code: 'out_of_stock' });
  await expect(add(await unready.sell())).rejects.toMatchObject({ status: 409, code: 'not_for_sale' });
  expect((await api.getCart({})).cart).toMatchObject({ id: null, items: [] });
});

it('keeps one buyer out of another’s basket and checkout', async () => {
  const [brewery, buyer, stranger] = await Promise.all([newBrewery(app), newUser(app), newUser(app)]);
  const { cartId, id: checkoutId } = await checkOut(buyer, [[await brewery.sell(), 1]]);
  const [item] = (await buyer.api.getCart({})).cart.items;
  await expect(stranger.api.removeCartItem({ itemId: item.id })).rejects.toMatchObject({ status: 404 });
  await expect(stranger.api.createCheckout({ cartId, ...DELIVERY })).rejects.toMatchObject({ status: 403 });
  await expect(stranger.api.createPaymentIntent({ cartId })).rejects.toMatchObject({ status: 403 });
  await expect(stranger.api.syncCheckout({ checkoutId })).rejects.toMatchObject({ status: 403 });
});

it.each([
  { ordered: 1, changedTo: 3, left: [2] },
  { ordered: 3, changedTo: 1, left: [] },
  { ordered: 2, changedTo: 2, left: [] },
])('paying for $ordered of a line since set to $changedTo leaves $left', async ({ ordered, changedTo, left }) => {
  const [brewery, buyer] = await Promise.all([newBrewery(app), newUser(app)]);
  const keg = await brewery.sell();
  const checkout = await checkOut(buyer, [[keg, ordered]]);
  await buyer.api.setCartItem({ variantId: keg.id, quantity: changedTo });
  await confirmCard(app, buyer, checkout);
  await buyer.api.syncCheckout({ checkoutId: checkout.id });
  await app.settle();
  expect((await buyer.api.getCart({})).cart.items.map(({ quantity }) => quantity)).toEqual(left);
});
