import { randomUUID } from 'node:crypto';
import { expect, it } from 'vitest';
import { db } from '#lib/core/db.ts';
import { sumOf } from '#lib/core/money.ts';
import { ratesOf, totalAt, totalOf } from '#lib/orders/documents/content.ts';
import { creditLines } from '#lib/orders/documents/credit-lines.ts';
import { invoiceLines } from '#lib/orders/documents/invoice-lines.ts';
import { grossOf, priceOrder } from '#lib/orders/pricing.ts';
import { testApp } from '#tests/support/app.ts';
import { textOf } from '#tests/support/pdf.ts';
import { paidOrder } from '#tests/support/trade.ts';
import { documentsOf, refund, REGISTERED, unitsOf } from './support.ts';

const app = testApp();

const noteText = ({ buyer, orderId }, note) => textOf(buyer.api.getCreditNote({ orderId, creditNoteId: note.id }));

it('credits refunds by line, for empties, by amount and from the dashboard, adding up to the invoice', async () => {
  const paid = await paidOrder(app, { ...REGISTERED, priceMinor: 9999, kegDepositMinor: 3000, deliveryMinor: 1499 });
  const { api, teamId } = paid.brewery;
  await api.dispatchOrder({ orderId: paid.orderId, status: 'delivered' });
  await refund(paid, { lines: unitsOf(paid, 1), reason: 'Leaking keg' });
  const client = await db().client.findFirstOrThrow({ where: { teamId } });
  await api.returnEmpties({ clientId: client.id, kegs: 1, idempotencyKey: randomUUID() });
  await refund(paid, { amountMinor: 1001 });
  await app.stripe.refunds.create({ payment_intent: paid.intentId, amount: 777 });
  await app.settle();
  await refund(paid, { whole: true });

  const [invoice, ...notes] = await documentsOf(paid);
  expect(notes.map(({ number, totalMinor, vatMinor }) => [number, totalMinor, vatMinor]).slice(0, 4)).toEqual([
    ['CN-00001', 14_999, 2000],
    ['CN-00002', 3000, 0],
    ['CN-00003', 1001, 149],
    ['CN-00004', 777, 116],
  ]);
  for (const field of ['netMinor', 'vatMinor', 'totalMinor'])
    expect(sumOf(notes, (note) => note[field])).toBe(invoice[field]);
  const first = await noteText(paid, notes[0]);
  for (const part of ['Credit note CN-00001', 'Credits invoice INV-00001', 'Leaking keg', '1 £99.99 20% £99.99'])
    expect(first).toContain(part);
  expect(await noteText(paid, notes[1])).toMatch(/Keg deposit .* 1 £30.00 0% £30.00 .*Total credit £30.00/);
  expect(await noteText(paid, notes[4])).toContain('Less: already credited');
});

it.each([
  { amountMinor: 3000, vatMinor: 0 },
  { amountMinor: 9000, vatMinor: 1000 },
])('credits the deposit whole when $amountMinor is refunded for an unsent keg', async ({ amountMinor, vatMinor }) => {
  const paid = await paidOrder(app, { ...REGISTERED, kegDepositMinor: 3000 });
  await refund(paid, { lines: unitsOf(paid, 1), amountMinor });
  const [, note] = await documentsOf(paid);
  expect(note).toMatchObject({ totalMinor: amountMinor, vatMinor });
});

it('keeps the note of a failed refund in the series, marked cancelled, and credits afresh on a second try', async () => {
  const paid = await paidOrder(app, { card: 'pm_card_pendingRefund' });
  await refund(paid, { lines: unitsOf(paid, 1) });
  const [pending] = (await app.stripe.refunds.list({ payment_intent: paid.intentId })).data;
  await app.control(`refunds/${pending.id}/settle`, { status: 'failed' });
  await app.settle();
  await refund(paid, { whole: true });
  const [, failed, second] = await documentsOf(paid);
  expect(failed).toMatchObject({ number: 'CN-00001', cancelled: true });
  expect(second).toMatchObject({ number: 'CN-00002', cancelled: false, totalMinor: 36_000, vatMinor: 6000 });
  expect(await noteText(paid, failed)).toContain('Cancelled The refund failed');
  expect(await noteText(paid, second)).toContain('3 £100.00 20% £300.00');
});

it('credits any order, refunded in any pieces, to the penny at every rate', () => {
  let seed = 1;
  const upTo = (most: number) => (seed = (seed * 48_271) % 2_147_483_647) % (most + 1);
  const rate = () => [0, 500, 2000][upTo(2)];
  for (let round = 0; round < 500; round++) {
    const lines = Array.from({ length: 1 + upTo(3) }, (_, id) => ({
      id: String(id),
      quantity: 1 + upTo(6),
      unitPriceMinor: 1 + upTo(round % 2 ? 20_000 : 9),
      vatRateBps: rate(),
      unitDepositMinor: upTo(1) * upTo(3000),
      depositVatRateBps: rate(),
    }));
    const delivery = { deliveryMinor: upTo(1) * upTo(2000), deliveryVatRateBps: rate() };
    const { totalMinor } = priceOrder(lines, delivery);
    const capturedMinor = upTo(2) ? totalMinor : 1 + upTo(2 * totalMinor);
    const invoiced = invoiceLines({ lines, ...delivery, payment: { capturedMinor } });
    expect(grossOf(totalOf(invoiced))).toBe(capturedMinor);

    const credited = [];
    for (let leftMinor = capturedMinor; leftMinor > 0;) {
      const amountMinor = upTo(3) ? 1 + upTo(leftMinor - 1) : leftMinor;
      const named = lines.map(({ id }) => ({ orderLineId: id, quantity: upTo(2), depositQuantity: upTo(1) }));
      const origin = upTo(4) ? 'brewery' : 'automatic';
      const note = creditLines(invoiced, credited, { amountMinor, origin, lines: upTo(1) ? named : [] });
      expect(grossOf(totalOf(note))).toBe(amountMinor);
      expect(Math.min(...ratesOf(note).flatMap((one) => Object.values(totalAt(one, note))))).toBeGreaterThanOrEqual(0);
      credited.push(...note);
      leftMinor -= amountMinor;
    }
    for (const one of ratesOf(invoiced)) expect(totalAt(one, credited)).toEqual(totalAt(one, invoiced));
  }
});
