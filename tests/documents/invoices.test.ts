import { expect, it } from 'vitest';
import { renderText } from '#lib/core/mail/render.ts';
import { db } from '#lib/core/db.ts';
import { issueDocuments } from '#lib/orders/documents/issue-documents.ts';
import { withLockedOrder } from '#lib/orders/order-record.ts';
import { syncOrder } from '#lib/orders/order-payment.ts';
import { testApp } from '#tests/support/app.ts';
import { heldGroupOrder } from '#tests/support/groups.ts';
import { textOf } from '#tests/support/pdf.ts';
import { newBrewery, newStaff, newUser } from '#tests/support/people.ts';
import { outcomeOf } from '#tests/support/refusal.ts';
import { heldOrder, holdBasket, paidOrder } from '#tests/support/trade.ts';
import { documentsOf, refund, REGISTERED, unitsOf } from './support.ts';

const app = testApp();

const invoiceText = ({ buyer, orderId }) => textOf(buyer.api.getInvoice({ orderId }));

it('issues a VAT invoice with the payment, and links to it from the email', async () => {
  const brewery = await newBrewery(app, { ...REGISTERED, kegDepositMinor: 3000, deliveryMinor: 1500 });
  const buyer = await newUser(app);
  const variant = await brewery.sell({ name: 'Bière d’Été' });
  const [{ id: orderId }] = (await holdBasket(app, buyer, [[variant, 3]], { purchaseOrder: 'PO-7781' })).orders;
  await brewery.api.acceptOrder({ orderId });

  const reply = await buyer.api.getInvoice({ orderId });
  expect(reply.headers.get('Content-Type')).toBe('application/pdf');
  expect(reply.headers.get('Content-Disposition')).toBe('inline; filename="bragdy-ty-gwyr-INV-00001.pdf"');
  const text = await invoiceText({ buyer, orderId });
  for (const part of [
    'VAT invoice INV-00001',
    'Bragdy Tŷ Gŵyr 1 Heol y Felin Abertawe SA1 1AA',
    'VAT number GB123456789 AWRS XAAW00000123456',
    'The Packhorse 12 Market Street Lancaster LA1 1HS',
    'Tax point',
    'Purchase order PO-7781',
    'Bière d’Été 30 L keg 3 £100.00 20% £300.00',
    '3 £30.00 0% £90.00',
    'Delivery 1 £15.00 20% £15.00',
    'Total before VAT £405.00 VAT at 20% on £315.00 £63.00 VAT at 0% on £90.00 £0.00',
    'Total paid £468.00',
    'Paid by card',
  ])
    expect(text).toContain(part);

  const mail = await db().mail.findFirstOrThrow({ where: { to: buyer.email, subject: { contains: 'accepted' } } });
  expect(renderText(mail.content)).toContain(`Download the invoice: ${app.url}/shop/orders/${orderId}/invoice`);
});

it('has no documents before payment, and shows them only to the buyer and the brewery', async () => {
  const held = await heldOrder(app);
  const { brewery, buyer, orderId } = held;
  const tries = ({ api }) =>
    Promise.all([api.getInvoice, api.getDeliveryNote].map((get) => outcomeOf(get({ orderId }))));
  expect(await tries(buyer)).toEqual([409, 409]);
  expect(await buyer.api.listOrderDocuments({ orderId })).toEqual({ documents: [], deliveryNoteUrl: null });

  await brewery.api.acceptOrder({ orderId });
  await refund(held, { amountMinor: 100 });
  const other = await paidOrder(app);
  expect(await tries(await newStaff(app, brewery.teamId, 'member'))).toEqual(['ok', 'ok']);
  expect(await tries(other.buyer)).toEqual([403, 403]);
  expect(await tries(other.brewery)).toEqual([403, 403]);
  expect(await tries({ api: app.client() })).toEqual([401, 401]);
  const creditNoteId = (await documentsOf(held))[1].id;
  expect(await outcomeOf(other.buyer.api.getCreditNote({ orderId: other.orderId, creditNoteId }))).toBe(404);
  expect(await outcomeOf(other.brewery.api.listDocuments({ teamId: brewery.teamId }))).toBe(403);

  const numbers = async (query) => (await buyer.api.listDocuments(query)).results.map(({ number }) => number);
  expect(await numbers({})).toEqual(['CN-00001', 'INV-00001']);
  expect(await numbers({ kind: 'invoice' })).toEqual(['INV-00001']);
  expect(await numbers({ search: 'cn-0' })).toEqual(['CN-00001']);
  expect((await brewery.api.listDocuments({ teamId: brewery.teamId })).total).toBe(2);
});

it('numbers without gaps or repeats, through simultaneous payments, refunds, rereads and a rollback', async () => {
  const brewery = await newBrewery(app);
  const variant = await brewery.sell({ stock: 100 });
  const hold = async () => (await holdBasket(app, await newUser(app), [[variant, 2]])).orders[0];
  const [undone, ...orders] = await Promise.all(Array.from({ length: 5 }, hold));
  const failing = withLockedOrder(undone.id, async (tx, order) => {
    await issueDocuments(tx, { ...order, status: 'paid' });
    throw new Error('Rolled back');
  });
  await expect(failing).rejects.toThrow('Rolled back');

  await Promise.all(
    orders.map(async (order) => {
      const orderId = order.id;
      await Promise.all([brewery.api.acceptOrder({ orderId }), brewery.api.acceptOrder({ orderId })]);
      await Promise.all([refund({ brewery, orderId }, { lines: unitsOf({ order }, 1) }), syncOrder(orderId)]);
    }),
  );
  await app.settle();
  const { results } = await brewery.api.listDocuments({ teamId: brewery.teamId });
  expect(results.map(({ number }) => number).sort()).toEqual(
    ['CN', 'INV'].flatMap((prefix) => orders.map((_, index) => `${prefix}-0000${index + 1}`)),
  );
});

it('gives the same bytes whatever changes later, and the database refuses edits', async () => {
  const paid = await paidOrder(app, REGISTERED);
  const { brewery, orderId } = paid;
  const bytes = async () => Buffer.from(await (await brewery.api.getInvoice({ orderId })).arrayBuffer());
  const before = await bytes();
  await brewery.api.updateSettings({ teamId: brewery.teamId, name: 'Renamed', city: 'Hull', vatRegistered: false });
  await refund(paid, { whole: true });
  app.advanceClock(86_400_000);
  expect((await bytes()).equals(before)).toBe(true);
  await expect(db().document.updateMany({ where: { orderId }, data: { number: 'X' } })).rejects.toThrow('append-only');
  await expect(db().document.deleteMany({ where: { orderId } })).rejects.toThrow('append-only');
});

it('says so when the brewery is not registered for VAT, or has given no VAT number', async () => {
  const plain = await invoiceText(await paidOrder(app, { ...REGISTERED, vatRegistered: false }));
  expect(plain).toContain('is not registered for VAT, so no VAT is charged');
  expect(plain).toContain('Total paid £300.00');
  expect(plain).not.toMatch(/VAT invoice|VAT number|VAT rate|Tax point/);
  expect(await invoiceText(await paidOrder(app))).toContain('This is not a VAT invoice');
});

it('is for the lower total after accepting with changes', async () => {
  const held = await heldOrder(app, { kegDepositMinor: 3000 });
  const { order } = await held.brewery.api.acceptOrder({ orderId: held.orderId, lines: unitsOf(held, 2) });
  expect(order.payment.capturedMinor).toBe(30_000);
  expect(await documentsOf(held)).toMatchObject([{ totalMinor: 30_000, vatMinor: 4000 }]);
  expect(await invoiceText(held)).not.toContain('Adjustment');
});

it("is adjusted at each rate to a smaller capture in Stripe's dashboard", async () => {
  const held = await heldOrder(app, { kegDepositMinor: 3000 });
  await app.stripe.paymentIntents.capture(held.intentId, { amount_to_capture: 40_500 });
  await app.settle();
  expect(await documentsOf(held)).toMatchObject([{ totalMinor: 40_500, vatMinor: 5400 }]);
  expect(await invoiceText(held)).toMatch(/Adjustment .* 20% -£30.00 Adjustment .* 0% -£9.00/);
});

it('is adjusted to a larger capture, and the automatic refund credits the adjustment', async () => {
  const held = await heldOrder(app);
  await app.control('webhooks', { mode: 'drop' });
  await app.stripe.paymentIntents.capture(held.intentId);
  await held.brewery.api.acceptOrder({ orderId: held.orderId, lines: unitsOf(held, 2) });
  await app.settle();
  const [invoice, note] = await documentsOf(held);
  expect(invoice).toMatchObject({ totalMinor: 36_000, vatMinor: 6000 });
  expect(note).toMatchObject({ totalMinor: 12_000, vatMinor: 2000 });
  expect(await textOf(held.buyer.api.getCreditNote({ orderId: held.orderId, creditNoteId: note.id }))).toContain(
    'Adjustment',
  );
});

it("gives each brewery's part of a shared delivery its own line", async () => {
  const { buyer, orders, acceptBoth, claim, a } = await heldGroupOrder(app);
  await claim(a);
  await acceptBoth();
  const text = await invoiceText({ buyer, orderId: orders[0].id });
  expect(text).toContain('Shared delivery Test Co-op 1 £20.00 20% £20.00');
  expect(text).toContain('Total paid £264.00');
});
