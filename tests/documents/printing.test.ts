import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { Sheet } from '#lib/orders/documents/pdf/sheet.ts';
import { drawTable } from '#lib/orders/documents/pdf/table.ts';
import { testApp } from '#tests/support/app.ts';
import { pagesOf, textOf } from '#tests/support/pdf.ts';
import { newBrewery, newUser } from '#tests/support/people.ts';
import { outcomeOf } from '#tests/support/refusal.ts';
import { holdBasket } from '#tests/support/trade.ts';
import { refund, sampleInvoice, unitsOf } from './support.ts';

const app = testApp();

const printed = async (descriptions: string[], name?: string) => pagesOf(await sampleInvoice(descriptions, name));

const beers = (count: number) => Array.from({ length: count }, (_, index) => `Beer ${index + 1}.`);

it('pages 100 lines, with the header and page number on each page', async () => {
  const pages = await printed(beers(100));
  expect(pages.length).toBeGreaterThan(3);
  for (const [index, page] of pages.entries()) {
    expect(page).toContain('Description Quantity Unit price VAT rate Net');
    expect(page).toContain(`Page ${index + 1} of ${pages.length}`);
  }
  expect(pages.join(' ').match(/Beer \d+\./g)).toEqual(beers(100));
  expect(pages.at(-1)).toContain('Total paid £120.00');
});

it('parses each of its two fonts once, however much it writes', () => {
  const sheet = new Sheet('Invoice', { name: 'Test Brewery', colour: '#C8741A' }, new Date());
  sheet.write([{ x: 0, width: 100, runs: beers(10).map((text, index) => ({ text, bold: index % 2 === 0 })) }]);
  expect(sheet.pdf._fontCount).toBe(2);
});

it('lets other work run part-way through a long table', async () => {
  const sheet = new Sheet('Invoice', { name: 'Test Brewery', colour: '#C8741A' }, new Date());
  const drawn = [];
  const columns = [{ header: 'Beer', cell: (text) => [{ text: `${drawn.push(text)}` }] }];
  const drawing = drawTable(sheet, columns, beers(100), 0);
  while (drawn.length === 0) await nextTurn();
  expect(drawn.length).toBeLessThan(100);
  await drawing;
  expect(drawn).toEqual(beers(100));
});

it('never leaves the totals alone on a page', async () => {
  const pageCounts = new Set();
  for (let count = 11; count <= 15; count++) {
    const pages = await printed(beers(count));
    pageCounts.add(pages.length);
    expect(pages.at(-1)).toMatch(new RegExp(`Beer ${count}\\..*Total paid`));
  }
  expect([...pageCounts]).toEqual([1, 2]);
});

it("prints Welsh and accented letters, marks what no font has, and dates in the brewery's time zone", async () => {
  const [page] = await printed(['ŴŵŶŷ ẁẃẅỳ ÂÊÎÔÛ Łódź Øl Weiße', 'Bie\u0300re', 'Hop 北 🍺\u200d (\\) <b>']);
  for (const part of ['ŴŵŶŷ ẁẃẅỳ ÂÊÎÔÛ Łódź Øl Weiße', 'Bière', 'Hop 北 ? (\\) <b>', 'Date 1 Jul 2026'])
    expect(page).toContain(part);
});

it('wraps 160-character names, even without a space in them', async () => {
  const pages = await printed(['W'.repeat(160)], 'M'.repeat(160));
  expect(pages).toHaveLength(1);
  expect(pages[0].replaceAll(' ', '')).toContain('W'.repeat(160));
  expect(pages[0].replaceAll(' ', '')).toContain(`From${'M'.repeat(160)}`);
});

it('shows each line’s VAT, and says why, only when rounding by line changes the total', async () => {
  // 20% of £0.13 is rounded up to £0.03, three times, but 20% of £0.39 is £0.08.
  const odd = { unitPriceMinor: 13, netMinor: 13, vatMinor: 3 };
  const [page] = await pagesOf(await sampleInvoice(beers(3), 'Test Brewery', odd));
  expect(page).toContain('VAT rate VAT Net Beer 1. 30 L keg 1 £0.13 20% £0.03 £0.13');
  expect(page).toContain('VAT is rounded on each line and then added up, so it is £0.01 more than 20% of £0.39.');
  expect((await printed(beers(3)))[0]).not.toContain('rounded');
});

it('gives a delivery note without prices, which follows refunds until the beer leaves', async () => {
  const [brewery, buyer] = await Promise.all([newBrewery(app), newUser(app)]);
  const lines = [
    [await brewery.sell({ allergens: ['gluten'], targetAbv: 4.2 }), 3],
    [await brewery.sell({ name: 'Tinny', containerType: 'can', packSize: 24 }), 2],
  ];
  const details = { purchaseOrder: 'PO-1', notes: 'Hatch on the left.\nRing twice.', contactPhone: '01524 000000' };
  const [order] = (await holdBasket(app, buyer, lines, details)).orders;
  const paid = { brewery, order, orderId: order.id };
  const note = () => textOf(brewery.api.getDeliveryNote({ orderId: order.id }));
  await brewery.api.acceptOrder({ orderId: order.id });
  // What was ordered is what is delivered, whatever has become of its format.
  const [[keg], [cans]] = lines;
  await brewery.api.updateVariant({ variantId: cans.id, packSize: 12 });
  await brewery.api.updateContainer({ containerId: keg.container.id, containerType: 'cask', volumeMl: 50_000 });
  const text = await note();
  for (const part of [
    '3 Test Pale, 4.2% Contains gluten',
    '3 kegs, 48 cans · 111.12 L in all',
    'Hatch on the left. Ring twice.',
    'Purchase order PO-1',
    '01524 000000',
    'Signature',
  ])
    expect(text).toContain(part);
  expect(text).not.toContain('£');

  await refund(paid, { lines: unitsOf(paid, 1) });
  await brewery.api.dispatchOrder({ orderId: order.id, status: 'dispatched' });
  await refund(paid, { whole: true });
  expect(await note()).toContain('2 kegs, 48 cans');
});

it('gives no delivery note for an order refunded in full before dispatch', async () => {
  const [brewery, buyer] = await Promise.all([newBrewery(app), newUser(app)]);
  const [{ id: orderId }] = (await holdBasket(app, buyer, [[await brewery.sell(), 1]])).orders;
  await brewery.api.acceptOrder({ orderId });
  await refund({ brewery, orderId }, { whole: true });
  expect(await outcomeOf(buyer.api.getDeliveryNote({ orderId }))).toBe(409);
  expect((await buyer.api.listOrderDocuments({ orderId })).deliveryNoteUrl).toBeNull();
});
