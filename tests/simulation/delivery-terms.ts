// Minimum orders and delivery charges, by the model's own arithmetic.
import assert from 'node:assert/strict';
import { db } from '#lib/core/db.ts';
import { goodsOf, GROUP_TERMS, sum } from './model.ts';

const meetsOwnMinimum = (part) => goodsOf(part) >= (part.brewery.terms.minimumOrderMinor ?? 0);
const meetsGroupMinimum = (parts) => sum(parts, goodsOf) >= GROUP_TERMS.minimumOrderMinor;

/** A basket is stopped for its size when it is under a minimum, and only then. */
export function checkBasket({ breweries }, buyer, cart) {
  const linesOf = ({ variants }) => cart.items.filter((item) => variants.some(({ id }) => id === item.variantId));
  const parts = breweries
    .map((brewery) => ({ brewery, buyer, lines: linesOf(brewery) }))
    .filter(({ lines }) => lines.length > 0);
  const isStopped = ({ problem }) => problem?.code === 'below_minimum';
  assert.equal(isStopped(cart), !parts.every(meetsOwnMinimum), 'a basket is held to its breweries’ minimums');
  for (const offer of cart.groupOffers)
    assert.equal(isStopped(offer), !meetsGroupMinimum(parts), 'a shared basket is held to the group’s minimum');
}

function checkShared(parts, say) {
  assert.ok(meetsGroupMinimum(parts), say('meets the group’s minimum'));
  assert.equal(
    sum(parts, (part) => part.deliveryMinor),
    GROUP_TERMS.deliveryMinor,
    say('pays the whole delivery charge'),
  );
  for (const part of parts) {
    const exactMinor = (GROUP_TERMS.deliveryMinor * goodsOf(part)) / sum(parts, goodsOf);
    assert.ok(Math.abs(part.deliveryMinor - exactMinor) < 1, say('splits its charge by the worth of the beer'));
  }
}

/** Checks the orders that one checkout has just made. */
export function checkCheckout(parts) {
  const say = (claim) => `the checkout of order ${parts[0].number} ${claim}`;
  if (parts[0].groupOrderId) return checkShared(parts, say);
  for (const part of parts) {
    const { deliveryMinor, freeDeliveryFromMinor = Infinity } = part.brewery.terms;
    assert.ok(meetsOwnMinimum(part), say('meets each brewery’s minimum'));
    assert.equal(
      part.deliveryMinor,
      goodsOf(part) >= freeDeliveryFromMinor ? 0 : deliveryMinor,
      say('pays each brewery’s charge'),
    );
  }
}

/** Whatever a buyer dropped, withdrew or left unpaid, the parts that they stood by meet the terms or nothing is sold. */
export async function auditSharedDeliveries(model) {
  const deliveries = await db().groupOrder.findMany({ include: { orders: true } });
  for (const { orders } of deliveries) {
    const say = (claim) => `the shared delivery of order ${orders[0].number} ${claim}`;
    for (const { dispatchedAt, cancelReason } of orders)
      assert.ok(!dispatchedAt || !cancelReason, say('refunded no dispatched beer by itself'));
    // A checkout whose reply was lost is unknown, and a capture in Stripe's dashboard answers to no rule of ours.
    if (orders.some(({ id }) => !model.orders.has(id) || model.orders.get(id).mayBeCapturedAtStripe)) continue;
    const stoodBy = orders.filter(({ id, placedAt }) => placedAt && !model.orders.get(id).withdrawn);
    if (orders.some(({ status }) => status === 'paid'))
      checkShared(
        stoodBy.map(({ id }) => model.orders.get(id)),
        say,
      );
    else if (stoodBy.length < orders.length)
      assert.ok(
        orders.every(({ status }) => status === 'cancelled'),
        say('was cancelled whole'),
      );
  }
}
