import { renderToStaticMarkup } from 'react-dom/server';
import { expect, it } from 'vitest';
import { BasketOffer } from '#components/groups/basket-offer.tsx';
import { OrderBadges } from '#components/orders/order-badges.tsx';
import { OrderTotals } from '#components/orders/order-totals.tsx';
import { PurchaseProgress } from '#components/purchases/purchase-progress.tsx';
import { howTermsCount, sharedDeliveryTerms } from '#components/shop/describe.ts';

const textOf = (element) => renderToStaticMarkup(element).replace(/<[^>]*>/g, '');
const at = '2026-12-18T12:00:00.000Z';
const paid = { status: 'paid', dispatchStatus: 'waiting', team: { name: 'Lantern' }, timeline: [], placedAt: at };

it.each([
  ['Placed', { status: 'review' }],
  ['Accepted', { status: 'accepted', timeline: [{ type: 'accepted', at }] }],
  ['Accepted', { paidAt: at }],
  ['Dispatched', { paidAt: at, dispatchStatus: 'dispatched', dispatchedAt: at }],
  ['Delivered', { paidAt: at, dispatchStatus: 'delivered', dispatchedAt: at, deliveredAt: at }],
])('the tracker lights nothing beyond %s', (label, state) => {
  const steps = renderToStaticMarkup(<PurchaseProgress order={{ ...paid, ...state }} />).split('<li');
  const lastLit = steps.findLast((step) => step.includes('accent'));
  expect(lastLit).toMatch(new RegExp(`aria-current="step".*${label}.*\\(done\\)`));
});

it.each([
  ['Paid', [true]],
  ['Part refunded', [true, false]],
])('an order is %s when its refunds are for empties: %j', (label, kinds) => {
  const refunds = kinds.map((forEmpties) => ({ status: 'succeeded', amountMinor: 3000, forEmpties }));
  const payment = { capturedMinor: 15_000, refundedMinor: 3000 * refunds.length };
  expect(textOf(<OrderBadges order={{ ...paid, refunds, payment }} />)).toBe(`To dispatch${label}`);
});

it('ends the totals with what the brewery is left with', () => {
  const figures = {
    ...{ subtotalMinor: 30_000, deliveryMinor: 0, depositMinor: 0, vatMinor: 6000, totalMinor: 36_000 },
    ...{ feeMinor: 1720, feeTerms: { percentBps: 200, fixedMinor: 1000 }, payoutMinor: 34_280, netPayoutMinor: 25_710 },
  };
  expect(textOf(<OrderTotals figures={figures} />)).toMatch(/£85\.70You receive£257\.10$/);
});

it('explains only the thresholds that a brewery has', () => {
  const none = { minimumOrderMinor: 0, deliveryMinor: 1500, freeDeliveryFromMinor: null };
  expect(howTermsCount(none)).toBeNull();
  expect(howTermsCount({ ...none, freeDeliveryFromMinor: 20_000 })).toMatch(/^Free delivery counts/);
  expect(howTermsCount({ ...none, minimumOrderMinor: 5000 })).toMatch(/^The minimum counts/);
});

it('says when a shared delivery costs more', () => {
  const terms = { deliveryMinor: 3000, minimumOrderMinor: 15_000 };
  expect(sharedDeliveryTerms(terms, 1500)).toContain('£15.00 more than this brewery’s own');
  expect(sharedDeliveryTerms(terms, 3000)).toBe('One delivery is £30.00 on £150.00 of beer or more.');

  const offer = {
    group: { slug: 'co', name: 'Co-op', postcodeAreas: [] },
    days: [{}],
    deliversThere: true,
    savingMinor: -1800,
  };
  const onlyWay = <BasketOffer cart={{ parts: [], problem: { code: 'below_minimum' }, groupOffers: [offer] }} />;
  expect(textOf(onlyWay)).toContain('Costs £18.00 more than separate deliveries');
  expect(renderToStaticMarkup(onlyWay)).not.toContain('success');
});
