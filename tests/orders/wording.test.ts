import { randomUUID } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { testApp } from '#tests/support/app.ts';
import { newGroup } from '#tests/support/groups.ts';
import { newBrewery, newOperator, newUser } from '#tests/support/people.ts';
import { checkOut, confirmCard, heldOrder, holdBasket, paidOrder } from '#tests/support/trade.ts';
import { waitOutUndo } from '#tests/support/undo-window.ts';

const app = testApp();

const refund = ({ brewery, orderId }, request) =>
  brewery.api.refundOrder({ orderId, idempotencyKey: randomUUID(), ...request });

async function lastEmailTo({ email }, subject = '') {
  const [mail] = (await app.client().listOutbox({ search: `${email} ${subject}`.trim() })).results;
  return { ...mail, text: mail.paragraphs.join(' ') };
}

async function timelineFor({ api }, orderId) {
  return (await api.getOrder({ orderId })).order.timeline.map(({ message }) => message);
}

describe('a reply to an email', () => {
  it('reaches the other party, whose details are given', async () => {
    const [brewery, buyer] = await Promise.all([
      newBrewery(app, { contactEmail: 'sales@brewery.example', phone: '01524 111222' }),
      newUser(app),
    ]);
    await holdBasket(app, buyer, [[await brewery.sell(), 1]], { contactPhone: '07700 900123', notes: 'Side door' });
    const [toBuyer, toBrewery] = [await lastEmailTo(buyer), await lastEmailTo(brewery)];
    expect(toBuyer.replyTo).toEqual({ name: 'Test Brewery', address: 'sales@brewery.example' });
    expect(toBuyer.footer).toMatch(/Test Brewery.*sales@brewery\.example.*01524 111222/s);
    expect(toBrewery.replyTo).toEqual({ name: 'The Packhorse', address: buyer.email });
    for (const detail of ['Pat Buyer', buyer.email, '07700 900123']) expect(toBrewery.footer).toContain(detail);
    expect(toBrewery.text).toMatch(/12 Market Street, Lancaster, LA1 1HS.*Side door/s);
  });

  it('reaches the owner of a brewery that has no contact email', async () => {
    const { brewery, buyer } = await heldOrder(app);
    expect((await lastEmailTo(buyer)).replyTo.address).toBe(brewery.email);
  });

  it('about a dispute reaches the operator, and never the cardholder', async () => {
    const operator = await newOperator(app);
    const { brewery, buyer } = await paidOrder(app, { card: 'pm_card_createDispute' });
    await app.settle();
    const mail = await lastEmailTo(brewery, 'disputed');
    expect(mail.replyTo.address).toBe(operator.email);
    expect(mail.footer).toContain(buyer.email);
  });
});

it('tells the brewery that a card was not accepted, and only the buyer why', async () => {
  const [brewery, buyer] = await Promise.all([newBrewery(app), newUser(app)]);
  const checkout = await checkOut(buyer, [[await brewery.sell(), 1]]);
  const orderId = checkout.orders[0].id;
  await expect(confirmCard(app, buyer, checkout, 'pm_card_visa_chargeDeclined')).rejects.toThrow('declined');
  await app.settle();
  expect(await timelineFor(brewery, orderId)).toEqual(['The client’s card was not accepted']);
  expect(JSON.stringify(await brewery.api.getOrder({ orderId }))).not.toContain('Your card');
  expect(await timelineFor(buyer, orderId)).toEqual([expect.stringContaining('Your card was declined')]);
});

it('speaks to each side of a cancellation as "you"', async () => {
  const [withdrawn, rejected] = [await heldOrder(app), await heldOrder(app)];
  await withdrawn.buyer.api.withdrawOrder({ orderId: withdrawn.orderId });
  await rejected.brewery.api.rejectOrder({ orderId: rejected.orderId, reason: 'No van' });
  expect((await lastEmailTo(withdrawn.buyer)).text).toContain('You withdrew this order.');
  expect((await lastEmailTo(withdrawn.brewery)).text).toContain('The Packhorse withdrew it.');
  expect((await lastEmailTo(rejected.buyer)).text).toContain('Test Brewery could not take this order: “No van”');
  expect((await lastEmailTo(rejected.brewery)).text).toContain('Your brewery rejected it: “No van”');
  expect(await timelineFor(withdrawn.buyer, withdrawn.orderId)).toContain('Cancelled. You withdrew it.');
  expect(await timelineFor(withdrawn.brewery, withdrawn.orderId)).toContain('Cancelled. The client withdrew it.');
});

it('tells a buyer who refunded them, and which beer will not come', async () => {
  const paid = await paidOrder(app);
  await refund(paid, { lines: [{ id: paid.order.lines[0].id, quantity: 1 }] });
  expect((await lastEmailTo(paid.buyer)).text).toMatch(/Test Brewery.*will not be delivered: 1 × Test Pale/);
});

it('gives the day of a shared delivery, and does not say that beer at the hub is on its way', async () => {
  const [{ groupId, members }, buyer] = await Promise.all([newGroup(app), newUser(app)]);
  const lines = await Promise.all(members.map(async (member) => [await member.sell(), 1]));
  const orderId = (await holdBasket(app, buyer, lines, { groupId })).orders[0].id;
  expect((await lastEmailTo(buyer)).text).toMatch(/Test Co-op’s shared delivery on \w+/);
  await members[0].api.acceptOrder({ orderId });
  await members[0].api.dispatchOrder({ orderId, status: 'dispatched' });
  await waitOutUndo(app);
  const { subject, text } = await lastEmailTo(buyer);
  expect(subject).toContain('has left Brewery A');
  expect(text).toMatch(/shared delivery on \w+/);
});

describe('what the brewery is left with', () => {
  it('follows a refund, and comes back if it fails', async () => {
    const paid = await paidOrder(app, { card: 'pm_card_pendingRefund' });
    expect(paid.order.netPayoutMinor).toBe(34_280);
    await refund(paid, { amountMinor: 9000 });
    await app.settle();
    expect(await paid.reload()).toMatchObject({ payoutMinor: 34_280, netPayoutMinor: 25_710 });
    expect((await paid.buyer.api.getOrder({ orderId: paid.orderId })).order).not.toHaveProperty('netPayoutMinor');
    const [made] = (await app.stripe.refunds.list({ payment_intent: paid.intentId })).data;
    await app.control(`refunds/${made.id}/settle`, { status: 'failed' });
    await app.settle();
    expect((await paid.reload()).netPayoutMinor).toBe(34_280);
  });

  it("is untouched by a refund that the platform chose to bear, and the buyer is not told of Stripe's dashboard", async () => {
    const paid = await paidOrder(app);
    await app.stripe.refunds.create({ payment_intent: paid.intentId, amount: 1000 });
    await app.settle();
    expect((await paid.reload()).netPayoutMinor).toBe(34_280);
    expect((await timelineFor(paid.buyer, paid.orderId)).at(-1)).toBe('£10.00 refunded to the card');
  });

  it('is nothing after a lost dispute', async () => {
    const paid = await paidOrder(app);
    const dispute = await app.control(`payment_intents/${paid.intentId}/dispute`);
    await app.control(`disputes/${dispute.id}/close`, { status: 'lost' });
    await app.settle();
    expect((await paid.reload()).netPayoutMinor).toBe(0);
  });
});
