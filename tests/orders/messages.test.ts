import { expect, it, onTestFinished } from 'vitest';
import { db } from '#lib/core/db.ts';
import { testApp } from '#tests/support/app.ts';
import { newBrewery, newUser, PASSWORD } from '#tests/support/people.ts';
import { checkOut, heldOrder, holdBasket, subjectsSentTo } from '#tests/support/trade.ts';

const app = testApp();

const lastMailTo = ({ email }) => db().mail.findFirst({ where: { to: email }, orderBy: { id: 'desc' } });
const messagesTo = async (person) => (await subjectsSentTo(person)).filter((one) => one.startsWith('Message'));

it('carries messages both ways, by email too, and shows the brewery what it has not answered', async () => {
  const { brewery, buyer, order, orderId, reload } = await heldOrder(app);
  const { api, teamId } = brewery;
  const unanswered = async () => (await api.getOrderSummary({ teamId })).summary.unanswered;

  const ask = () => buyer.api.sendOrderMessage({ orderId, text: 'Before <b>noon</b>?' });
  const [{ message }, again] = await Promise.all([ask(), ask()]);
  expect(again.message.id).toBe(message.id);
  expect(await messagesTo(brewery)).toEqual([`Message from ${order.businessName} about order ${order.number}`]);
  expect((await lastMailTo(brewery)).content).toMatchObject({
    paragraphs: ['Before <b>noon</b>?'],
    replyTo: { address: buyer.email },
  });
  expect(await reload()).toMatchObject({ messageCount: 1, unansweredSince: message.sentAt });
  expect(await unanswered()).toBe(1);
  expect((await api.getDashboard({ teamId })).dashboard.unansweredOrders).toBe(1);

  await api.sendOrderMessage({ orderId, text: 'Yes, by 11.' });
  expect((await lastMailTo(buyer)).content).toMatchObject({
    paragraphs: ['Yes, by 11.'],
    action: { path: `/shop/orders/${orderId}` },
  });
  expect(await unanswered()).toBe(0);
  expect((await buyer.api.listOrderMessages({ orderId })).messages).toMatchObject([
    { from: 'buyer', authorName: buyer.name },
    { from: 'brewery', authorName: null, text: 'Yes, by 11.' },
  ]);

  await buyer.api.sendOrderMessage({ orderId, text: 'Thanks' });
  await expect(api.markOrderAnswered({ orderId, messageCount: 2 })).rejects.toMatchObject({ code: 'conflict' });
  await api.markOrderAnswered({ orderId, messageCount: 3 });
  expect(await unanswered()).toBe(0);
});

it('cannot be used without a placed order, as the other side, or without end', async () => {
  const { brewery, buyer, variant, orderId } = await heldOrder(app);
  const stranger = await newUser(app);
  const [unpaid] = (await checkOut(stranger, [[variant, 1]])).orders;
  await expect(stranger.api.sendOrderMessage({ orderId: unpaid.id, text: 'Hi' })).rejects.toMatchObject({
    status: 409,
  });
  await expect(brewery.api.sendOrderMessage({ orderId: unpaid.id, text: 'Hi' })).rejects.toMatchObject({ status: 409 });
  await expect(buyer.api.sendOrderMessage({ orderId, text: 'Hi', from: 'brewery' })).rejects.toMatchObject({
    status: 403,
  });
  await expect(brewery.api.sendOrderMessage({ orderId, text: 'Hi', from: 'buyer' })).rejects.toMatchObject({
    status: 403,
  });

  const sent = await Promise.allSettled(
    Array.from({ length: 12 }, (_, turn) => buyer.api.sendOrderMessage({ orderId, text: `Hello ${turn}` })),
  );
  expect(sent.flatMap(({ reason }) => reason?.code ?? [])).toEqual(['limit_reached', 'limit_reached']);
  expect(await messagesTo(brewery)).toHaveLength(10);

  await db().team.update({ where: { id: brewery.teamId }, data: { standing: 'suspended' } });
  await expect(brewery.api.sendOrderMessage({ orderId, text: 'Hi' })).rejects.toMatchObject({ status: 409 });
  expect(await messagesTo(buyer)).toEqual([]);
});

it('limits what an unchecked brewery sends to a client with no login, and breaks up its links', async () => {
  const { brewery, orderId } = await heldOrder(app);
  const { teamId } = brewery;
  const client = await db().client.create({ data: { teamId, name: 'The Swan', createdAt: new Date() } });
  await db().order.update({ where: { id: orderId }, data: { buyerId: null, clientId: client.id } });
  const send = (text) => brewery.api.sendOrderMessage({ orderId, text });
  await expect(send('Hello')).rejects.toMatchObject({ message: expect.stringContaining('has no email address') });

  const email = 'swan@people.example';
  await db().client.update({ where: { id: client.id }, data: { email } });
  await db().team.update({ where: { id: teamId }, data: { takesPayments: false } });
  app.configure({ RATE_LIMITS: 'on' });
  onTestFinished(() => app.configure());
  await send('Pay at https://prizes.example');
  const { content } = await lastMailTo({ email });
  expect(content.paragraphs).toEqual(['Pay at https prizes example']);
  expect(content.action).toBeUndefined();
  await db().rateCounter.updateMany({ data: { uses: 50 } });
  await expect(send('Again')).rejects.toMatchObject({ status: 429 });
});

it('lets someone who buys from their own brewery write as either side', async () => {
  const brewery = await newBrewery(app);
  const orderId = (await holdBasket(app, brewery, [[await brewery.sell(), 1]])).orders[0].id;
  const sideOf = async (from) => (await brewery.api.sendOrderMessage({ orderId, text: 'Hi', from })).message.from;
  expect([await sideOf('buyer'), await sideOf(undefined)]).toEqual(['buyer', 'brewery']);
});

it('erases a buyer’s words with their account', async () => {
  const { brewery, buyer, orderId } = await heldOrder(app);
  await buyer.api.sendOrderMessage({ orderId, text: 'Ring me on 07700 900123' });
  await buyer.api.withdrawOrder({ orderId });
  await app.settle();
  await buyer.api.eraseAccount({ password: PASSWORD });
  expect((await brewery.api.listOrderMessages({ orderId })).messages).toMatchObject([
    { authorName: 'Erased account', text: 'This message has been erased.' },
  ]);
});
