// Plays random trade through the API, then reads the books in every way that they can be read.
// BOOKS_RUNS and BOOKS_SEED play more of it, or other trade.
import { randomUUID } from 'node:crypto';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { addDays } from '#lib/core/calendar.ts';
import { DAY } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { REGISTERED } from '#tests/documents/support.ts';
import { testApp } from '#tests/support/app.ts';
import { newGroup } from '#tests/support/groups.ts';
import { newAccount } from '#tests/support/on-account.ts';
import { textOf } from '#tests/support/pdf.ts';
import { newUser } from '#tests/support/people.ts';
import { holdBasket } from '#tests/support/trade.ts';
import { csvOf, filesOf, pence, rowsOf, setTime, sum } from './support.ts';

const app = testApp();
const FIRST_DAY = '2025-03-28';

const aRefund = fc.record({
  by: fc.constantFrom('amount', 'units', 'empties', 'rest'),
  percent: fc.integer({ min: 1, max: 60 }),
  fails: fc.boolean(),
  daysLater: fc.nat(3),
});

const aSale = fc.record({
  way: fc.constantFrom('card', 'shared', 'account'),
  quantities: fc.tuple(fc.integer({ min: 2, max: 7 }), fc.integer({ min: 1, max: 7 })),
  isCut: fc.boolean(),
  refunds: fc.array(aRefund, { maxLength: 3 }),
  isWrittenOff: fc.boolean(),
});

const aHistory = fc.record({
  terms: fc.record({
    vatRateBps: fc.constantFrom(2000, 500, 1750),
    kegDepositMinor: fc.constantFrom(0, 3333, 2999),
    vatOnDeposits: fc.boolean(),
    deliveryMinor: fc.constantFrom(0, 1499),
    timeZone: fc.constantFrom('Europe/London', 'Pacific/Auckland'),
  }),
  prices: fc.tuple(fc.integer({ min: 8001, max: 15_000 }), fc.integer({ min: 1999, max: 5000 })),
  sales: fc.array(aSale, { minLength: 2, maxLength: 4 }),
  splitAfterDays: fc.nat(8),
});

/** One history that has everything, whatever the seed gives. */
const EVERYTHING = {
  terms: {
    vatRateBps: 2000,
    kegDepositMinor: 3333,
    vatOnDeposits: false,
    deliveryMinor: 1499,
    timeZone: 'Europe/London',
  },
  prices: [8333, 2777],
  sales: ['shared', 'card', 'account'].map((way) => ({
    way,
    quantities: [5, 3],
    isCut: true,
    refunds: ['amount', 'units', 'empties'].map((by) => ({ by, percent: 33, fails: by === 'amount', daysLater: 2 })),
    isWrittenOff: true,
  })),
  splitAfterDays: 2,
};

async function openUp({ terms, prices }) {
  setTime(`${FIRST_DAY}T23:30Z`);
  const { members, groupId } = await newGroup(app, { breweries: [{ ...REGISTERED, ...terms }, {}] });
  const [brewery, partner] = members;
  const variants = [
    await brewery.sell({ name: 'Bitter', targetAbv: 3.8, priceMinor: prices[0], stock: 99 }),
    await brewery.sell({
      name: 'Stout',
      targetAbv: 7,
      priceMinor: prices[1],
      stock: 99,
      containerType: 'can',
      packSize: 12,
    }),
  ];
  const [buyer, account, theirs] = [await newUser(app), await newAccount(brewery), await partner.sell({ stock: 99 })];
  return { ...brewery, groupId, variants, buyer, account, theirs };
}

async function sell({ api, groupId, variants, buyer, account, theirs, teamId }, { way, quantities, isCut }) {
  const basket = variants.map((variant, index) => [variant, quantities[index]]);
  if (way === 'account')
    return account.invoice(0, { lines: basket.map(([{ id }, quantity]) => ({ variantId: id, quantity })) });
  const { orders } = await (way === 'shared'
    ? holdBasket(app, buyer, [...basket, [theirs, 1]], { groupId })
    : holdBasket(app, buyer, basket));
  const { id: orderId, lines } = orders.find((order) => order.teamId === teamId);
  const kegs = lines.find(({ variantId }) => variantId === variants[0].id);
  const { order } = await api.acceptOrder({
    orderId,
    lines: isCut ? [{ id: kegs.id, quantity: kegs.quantity - 1 }] : undefined,
  });
  return way === 'card' ? (await api.dispatchOrder({ orderId, status: 'dispatched' })).order : order;
}

const keptOf = (order) => order.totalMinor - order.payment.refundedMinor;

async function giveBack({ api }, orderId: string, { by, percent, fails, daysLater }) {
  app.advanceClock(daysLater * DAY);
  const { order } = await api.getOrder({ orderId });
  const idempotencyKey = randomUUID();
  const request = {
    amount: { amountMinor: Math.ceil((keptOf(order) * percent) / 100) },
    units: { lines: [{ id: order.lines[percent % 2].id, quantity: 1 }] },
    rest: { amountMinor: keptOf(order) },
  }[by];
  const reply = await (
    by === 'empties'
      ? api.returnEmpties({ clientId: order.clientId, kegs: 1, idempotencyKey })
      : api.refundOrder({ orderId, idempotencyKey, ...request })
  ).catch((error) => {
    // Random trade asks for some things that cannot be had, such as a refund when nothing is left.
    if (![400, 409].includes(error.status)) throw error;
  });
  if (!fails || !reply?.refund || order.paymentMethod !== 'card') return;
  app.advanceClock(daysLater * DAY);
  const { stripeRefundId } = await db().refund.findUniqueOrThrow({ where: { id: reply.refund.id } });
  await app.control(`refunds/${stripeRefundId}/settle`, { status: 'failed' });
  await app.settle();
}

/** Adds up `[rate, net, VAT]` by rate. */
function byRate(charges) {
  const rates = [...Map.groupBy(charges, ([rate]) => rate)];
  return Object.fromEntries(rates.map(([rate, own]) => [rate, [1, 2].map((at) => sum(own, (one) => one[at]))]));
}

async function chargesPrintedIn(files) {
  const charges = [];
  for (const [name, bytes] of Object.entries(files).filter(([file]) => file.endsWith('.pdf'))) {
    const signed = (text) => (name.startsWith('credit-notes/') ? -1 : 1) * pence(text.replace(/[£,]/g, ''));
    for (const [, rate, net, vat] of (await textOf(bytes)).matchAll(/VAT at ([\d.]+)% on (-?£[\d,.]+) (-?£[\d,.]+)/g))
      charges.push([Number(rate), signed(net), signed(vat)]);
  }
  return charges;
}

/** Checks that a period's summary, list, exports and PDFs agree, and gives its totals. */
async function readBooks({ api, teamId }, days) {
  const period = { teamId, ...days };
  const { rates, total } = await api.getVatSummary(period);
  const expected = byRate(rates.map((rate) => [rate.vatRateBps / 100, rate.netMinor, rate.vatMinor]));
  const [files, rows, xero] = await Promise.all([
    filesOf(api.downloadBooks(period)),
    csvOf(api.exportDocuments(period)),
    csvOf(api.exportDocuments({ ...period, format: 'xero' })),
  ]);
  expect(byRate(await chargesPrintedIn(files))).toEqual(expected);
  expect(byRate(rows.map((row) => [Number(row['vat rate']), pence(row.net), pence(row.vat)]))).toEqual(expected);
  const inXero = (row) => [
    parseFloat(row['*TaxType']) || 0,
    row['*Quantity'] * pence(row['*UnitAmount']),
    pence(row.TaxAmount),
  ];
  expect(byRate(xero.map(inXero))).toEqual(expected);
  for (const [, lines] of Map.groupBy(xero, (row) => row['*InvoiceNumber']))
    expect(sum(lines.map(inXero), ([, net, vat]) => net + vat)).toBe(pence(lines[0].Total));
  expect(rowsOf(files['sales.csv'])).toEqual(rows);
  expect(pence(rowsOf(files['vat-summary.csv']).at(-1).vat)).toBe(total.vatMinor);
  const totals = { netMinor: total.netMinor, vatMinor: total.vatMinor };
  expect((await api.listDocuments(period)).totals).toMatchObject(totals);

  const beer = rows.filter(({ charge }) => charge === 'beer');
  const { beers } = await api.getLitresSold(period);
  const volumeOf = (row) =>
    (row.type === 'credit note' ? -1 : 1) * row.quantity * (/^Bitter/.test(row.description) ? 30_000 : 5280);
  expect(sum(beers, (one) => one.volumeMl)).toBe(sum(beer, volumeOf));
  expect(sum(beers, (one) => one.netMinor)).toBe(sum(beer, (row) => pence(row.net)));
  return { ...totals, rows };
}

it('the summary, the exports, the PDFs and the money agree to the penny', { timeout: 600_000 }, async () => {
  const seen = new Set();
  const agree = fc.asyncProperty(aHistory, async (history) => {
    const brewery = await openUp(history);
    const { api, teamId } = brewery;
    const orderIds = [];
    for (const sale of history.sales) {
      const { id: orderId, clientId } = await sell(brewery, sale);
      orderIds.push(orderId);
      for (const refund of sale.refunds) await giveBack(brewery, orderId, refund);
      if (sale.isWrittenOff && (await api.getOrder({ orderId })).order.outstandingMinor > 0)
        await api.writeOffDebt({ clientId, orderId, reason: 'Closed down', idempotencyKey: randomUUID() });
      app.advanceClock(DAY);
    }

    const split = addDays(FIRST_DAY, history.splitAfterDays);
    const periods = [await readBooks(brewery, { to: split }), await readBooks(brewery, { from: addDays(split, 1) })];
    const orders = await Promise.all(orderIds.map(async (orderId) => (await api.getOrder({ orderId })).order));
    expect(sum(periods, (one) => one.netMinor + one.vatMinor)).toBe(sum(orders, keptOf));
    const file = await csvOf(api.exportOrders({ teamId }));
    expect(sum(file, (row) => pence(row['vat after refunds']))).toBe(sum(periods, (one) => one.vatMinor));
    expect(sum(file, (row) => pence(row['total after refunds']))).toBe(sum(orders, keptOf));
    for (const row of periods.flatMap(({ rows }) => rows)) seen.add(`${row.type}: ${row.charge}`);
  });
  const { BOOKS_RUNS = 4, BOOKS_SEED = 1 } = process.env;
  await fc.assert(agree, {
    numRuns: Number(BOOKS_RUNS),
    seed: Number(BOOKS_SEED),
    examples: [[EVERYTHING]],
    endOnFailure: true,
  });
  expect([...seen]).toEqual(
    expect.arrayContaining([
      'invoice: delivery',
      'credit note: beer',
      'credit note: deposit',
      'credit note cancelled: adjustment',
    ]),
  );
});
