import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { db } from '#lib/core/db.ts';
import { DELIVERY } from '#tests/support/people.ts';
import { ask, askOnceOrTwice, atStripe, onOneOf } from './acting.ts';
import { checkBasket, checkCheckout } from './delivery-terms.ts';
import { count, remember, totalOf } from './model.ts';
import { LONGEST_STALL_MS } from './world.ts';

const GOOD_CARDS = [
  ...Array(9).fill('pm_card_visa'),
  'pm_card_threeDSecure2Required',
  'pm_card_createDispute',
  'pm_card_pendingRefund',
  'pm_card_refundFail',
];
const FAULTS = ['lose_reply', 'error_500', 'error_500_after_work', 'rate_limit', 'slow'];
const FAULTY_PATHS = [
  ['POST', '/v1/payment_intents'],
  ['POST', '/v1/payment_intents/'],
  ['POST', '/v1/refunds'],
  ['POST', '/v1/refunds'],
  ['POST', '/v1/transfers'],
  ['POST', '/v1/application_fees'],
  ['GET', '/v1/payment_intents'],
  ['GET', '/v1/balance'],
];

const isUnpaid = (order) => !order.card && !order.turnedDown;
const isUndecided = (order) => order.card && !order.acceptedMinor && !order.turnedDown;
const isAccepted = (order) => order.acceptedMinor;
const onOrder = (suits, act) => onOneOf('inPlay', suits, act);
/** Stripe treats an order's payment and a payment of invoices alike. */
const onPayment = (suits, act) => (world, model, dice) =>
  onOneOf(dice(3) ? 'inPlay' : 'byLink', suits, act)(world, model, dice);

export async function confirmCard(paid, world, dice, card) {
  const intent = await atStripe(world.stripe.paymentIntents.confirm(paid.intentId, { payment_method: card }));
  if (intent?.status === 'requires_action')
    await atStripe(world.control(`payment_intents/${intent.id}/authenticate`, { succeed: dice(4) > 0 }));
  if (intent) paid.card ??= card;
  return intent;
}

async function pay(order, world, dice, card = GOOD_CARDS[dice(GOOD_CARDS.length)]) {
  const { api } = order.buyer;
  order.intentId ??= (await ask(world, () => api.createPaymentIntent({ cartId: order.cartId, orderId: order.id })))
    ?.paymentIntentId;
  if (!order.intentId) return null;
  const intent = await confirmCard(order, world, dice, card);
  if (dice(3) > 0) await ask(world, () => api.syncCheckout({ checkoutId: order.checkoutId }));
  return intent ?? card.endsWith('Declined');
}

/** With an `account`, its login starts at that brewery, and asks for credit wherever they have terms. */
export async function checkOut(world, model, dice, account = null) {
  const buyer = account?.buyer ?? model.buyers[dice(model.buyers.length)];
  const first = account ? model.breweries.indexOf(account.brewery) : dice(3);
  let cart;
  for (let lines = 1 + dice(4), line = 0; line < lines; line++) {
    const variant = model.breweries[(first + dice(2) * line) % 3].variants[dice(3)];
    const quantity = 1 + dice(4);
    ({ cart } = await ask(world, () => buyer.api.setCartItem({ variantId: variant.id, quantity })));
  }
  checkBasket(model, buyer, cart);
  const groupId = cart.parts.length > 1 && dice(account ? 12 : 2) === 0 ? model.groupId : undefined;
  const onAccount = account ? cart.parts.filter(({ terms }) => terms).map(({ team }) => team.id) : [];
  const send = () => buyer.api.createCheckout({ cartId: cart.id, groupId, onAccount, ...DELIVERY });
  const reply = await (account ? askOnceOrTwice(world, dice, send) : ask(world, send));
  // Two checkouts of one basket at once are given the same orders, which the model must hold once.
  const unknown = reply?.checkout.orders.filter(({ id }) => !model.orders.has(id)) ?? [];
  for (const placed of unknown) {
    const brewery = model.breweries.find(({ teamId }) => teamId === placed.teamId);
    remember(model, { ...placed, cartId: cart.id, buyer, brewery });
  }
  if (unknown.length > 0) checkCheckout(unknown.map(({ id }) => model.orders.get(id)));
  for (const { id, paymentMethod } of unknown)
    if (paymentMethod === 'card' && dice(5) > 0) await pay(model.orders.get(id), world, dice);
  return reply;
}

async function accept(order, world, quantities) {
  const lines = quantities && order.lines.map(({ id }, index) => ({ id, quantity: quantities[index] }));
  const reply = await ask(world, () => order.brewery.api.acceptOrder({ orderId: order.id, lines }));
  if (reply) order.acceptedMinor ??= totalOf(order, quantities ?? reply.order.lines.map((line) => line.quantity));
  return reply;
}

const turnDown = (side, operation, suits = isUndecided) =>
  onOrder(suits, async (order, world) => {
    const reply = await ask(world, () => order[side].api[operation]({ orderId: order.id }));
    if (reply) order.turnedDown = true;
    if (reply?.order.cancelReason === 'withdrawn') order.withdrawn = true;
    return reply;
  });

export async function refund(order, world, dice) {
  const line = order.lines[dice(order.lines.length)];
  const what = [
    { whole: true, restock: true },
    { lines: [{ id: line.id, quantity: 1 }], restock: true },
    { amountMinor: 2500 },
    { amountMinor: 1 + dice(9000) },
  ][dice(4)];
  const request = { orderId: order.id, idempotencyKey: randomUUID(), ...what };
  // A stalled call is still running when the job, or a second click, makes the same one. Only the key keeps those apart.
  if (order.card && dice(3) === 0)
    await world.control('faults', {
      method: 'POST',
      path: '/v1/refunds',
      kind: 'slow',
      count: 1,
      delayMs: LONGEST_STALL_MS,
    });
  const made = (await askOnceOrTwice(world, dice, () => order.brewery.api.refundOrder(request)))?.refund;
  if (made) order.refunds.set(made.id, made.amountMinor);
  return made;
}

/** Empties can span several orders. When one card refuses its refund, the answer is a 409 that says the rest were made. */
async function refundsDespiteRefusal(error, { kegs, idempotencyKey }, model) {
  if (!error.message.includes('The rest ')) throw error;
  const refunds = await db().refund.findMany({
    where: { idempotencyKey: `empties:${idempotencyKey}` },
    include: { lines: true },
  });
  const units = refunds.flatMap(({ lines }) => lines).reduce((total, line) => total + line.depositQuantity, 0);
  assert.equal(units, kegs, 'only the empties that came back were refunded');
  count(model, 'emptiesPartlyRefused');
  return { refunds };
}

export async function returnEmpties(order, world, dice, model) {
  const { clientId } = await db().order.findUnique({ where: { id: order.id } });
  if (!clientId) return null;
  const request = { clientId, kegs: 1 + dice(3), idempotencyKey: randomUUID() };
  const reply = await ask(world, () =>
    order.brewery.api.returnEmpties(request).catch((error) => refundsDespiteRefusal(error, request, model)),
  );
  for (const made of reply?.refunds ?? []) model.orders.get(made.orderId)?.refunds.set(made.id, made.amountMinor);
  return reply;
}

/** One time in four the brewer tries to take it back at once, as after a slip of the thumb. */
export async function dispatch(order, world, dice, model) {
  const { api } = order.brewery;
  const status = dice(2) ? 'dispatched' : 'delivered';
  const reply = await ask(world, () => api.dispatchOrder({ orderId: order.id, status }));
  if (reply) order.shipped = true;
  if (reply && dice(4) === 0) await undoDispatch(order, world, dice, model);
  return reply;
}

export async function undoDispatch(order, world, _dice, model) {
  const reply = await ask(world, () => order.brewery.api.undoDispatch({ orderId: order.id }));
  if (!reply || !order.shipped) return null;
  order.shipped = false;
  count(model, 'dispatchUndone');
  return reply;
}

const inGroup = (order) => order.groupOrderId && order.card;

async function asHub(order, world, model, operation) {
  const { groupOrderId } = order;
  const hubTeamId = (await ask(world, () => order.brewery.api.getGroupOrder({ groupOrderId })))?.groupOrder.hubTeamId;
  const hub = model.breweries.find(({ teamId }) => teamId === hubTeamId) ?? order.brewery;
  return ask(world, () => hub.api[operation]({ groupOrderId }));
}

const firstOf = async (list) => (await atStripe(list))?.data[0];

export async function payOut(world, brewery, leave = 0) {
  const payout = await atStripe(world.control(`accounts/${brewery.accountId}/payout`, { leave }));
  if (payout) brewery.paidOutMinor += payout.amount;
  return payout;
}

/** A dashboard refund that lost its reversal to a short platform would rightly cost the brewery nothing, so the two never meet. */
async function aloneInDashboard(model, change) {
  if (model.dashboardIsBusy) return null;
  model.dashboardIsBusy = true;
  return change().finally(() => (model.dashboardIsBusy = false));
}

async function cancelWaitingRefund(world, model) {
  const waiting = await db().refund.findFirst({ where: { origin: 'brewery', waitingFor: 'brewery_funds' } });
  if (!waiting) return null;
  const { orderId, paymentId: invoicePaymentId, id: refundId } = waiting;
  const byLink = model.invoicePayments.get(invoicePaymentId);
  if (byLink) return ask(world, () => byLink.brewery.api.cancelInvoicePaymentRefund({ invoicePaymentId, refundId }));
  return ask(world, () => model.orders.get(orderId).brewery.api.cancelRefund({ orderId, refundId }));
}

/** Each step, with its weight. A step gives something truthy when it took effect. */
export const CARD_STEPS = {
  checkout: [150, checkOut],
  pay: [15, onOrder(isUnpaid, (order, world, dice) => pay(order, world, dice))],
  decline: [15, onOrder(isUnpaid, (order, world, dice) => pay(order, world, dice, 'pm_card_visa_chargeDeclined'))],
  accept: [100, onOrder(isUndecided, (order, world) => accept(order, world))],
  acceptWithChanges: [
    35,
    onOrder(isUndecided, (order, world, dice) =>
      accept(
        order,
        world,
        order.lines.map((line) => line.quantity - dice(line.quantity + 1)),
      ),
    ),
  ],
  reject: [20, turnDown('brewery', 'rejectOrder')],
  withdraw: [20, turnDown('buyer', 'withdrawOrder')],
  dropSharedPart: [12, turnDown('buyer', 'withdrawOrder', (order) => order.groupOrderId && isUnpaid(order))],
  withdrawSharedPart: [12, turnDown('buyer', 'withdrawOrder', (order) => order.groupOrderId && isUndecided(order))],
  acceptSharedPart: [
    30,
    onOrder(
      (order) => order.groupOrderId && isUndecided(order),
      (order, world) => accept(order, world),
    ),
  ],
  refund: [55, onOrder(isAccepted, refund)],
  payout: [25, (world, model, dice) => payOut(world, model.breweries[dice(3)], dice(2) * dice(5000))],
  refundAfterPayout: [
    20,
    onOrder(isAccepted, async (order, world, dice) => {
      await payOut(world, order.brewery);
      return refund(order, world, dice);
    }),
  ],
  cancelWaitingRefund: [4, cancelWaitingRefund],
  balanceRules: [
    6,
    (world, model, dice) =>
      world.control(`accounts/${model.breweries[dice(3)].accountId}/balance`, {
        pending: dice(3) === 0,
        reserves: dice(3) === 0,
      }),
  ],
  platformFunds: [
    6,
    (world, model, dice) =>
      aloneInDashboard(model, () => {
        model.platformIsShort = dice(3) === 0;
        const reversal = ['at_once', 'when_funded', 'never'][dice(3)];
        return world.control('platform/funds', { short: model.platformIsShort, reversal });
      }),
  ],
  preventDispute: [
    4,
    onPayment(isAccepted, (order, world, dice) =>
      atStripe(world.control(`payment_intents/${order.intentId}/prevent_dispute`, { repaid: dice(2) === 0 })),
    ),
  ],
  dispatch: [40, onOrder(isAccepted, dispatch)],
  undoDispatch: [6, onOrder((order) => order.shipped, undoDispatch)],
  returnEmpties: [12, onOrder((order) => order.shipped && order.depositMinor > 0, returnEmpties)],
  claim: [
    20,
    onOrder(inGroup, ({ groupOrderId }, world, dice, model) => {
      const { api, teamId } = model.breweries[dice(3)];
      return ask(world, () => api.claimGroupOrder({ groupOrderId, teamId }));
    }),
  ],
  release: [3, onOrder(inGroup, (order, world, _dice, model) => asHub(order, world, model, 'releaseGroupOrder'))],
  complete: [
    30,
    onOrder(
      (order) => inGroup(order) && order.acceptedMinor,
      (order, world, _dice, model) => asHub(order, world, model, 'completeGroupOrder'),
    ),
  ],
  captureAtStripe: [
    4,
    onOrder(isUndecided, (order, world) => {
      order.mayBeCapturedAtStripe = true;
      return order.intentId && atStripe(world.stripe.paymentIntents.capture(order.intentId));
    }),
  ],
  cancelAtStripe: [
    4,
    onOrder(
      isUndecided,
      (order, world) => order.intentId && atStripe(world.stripe.paymentIntents.cancel(order.intentId)),
    ),
  ],
  refundAtStripe: [
    7,
    onPayment(isAccepted, (order, world, dice, model) => {
      const params = {
        payment_intent: order.intentId,
        amount: 1 + dice(3000),
        reverse_transfer: true,
        refund_application_fee: true,
      };
      const suits = order.card === 'pm_card_visa' && !order.groupOrderId && !model.platformIsShort;
      return suits && aloneInDashboard(model, () => atStripe(world.stripe.refunds.create(params)));
    }),
  ],
  settleRefund: [
    12,
    onPayment(
      (order) => order.card === 'pm_card_pendingRefund' && order.refunds.size > 0,
      async (order, world, dice) => {
        const found = order.intentId && (await firstOf(world.stripe.refunds.list({ payment_intent: order.intentId })));
        return (
          found?.status === 'pending' &&
          atStripe(world.control(`refunds/${found.id}/settle`, { status: dice(2) ? 'succeeded' : 'failed' }))
        );
      },
    ),
  ],
  closeDispute: [
    12,
    onPayment(
      (order) => order.card === 'pm_card_createDispute' && order.acceptedMinor,
      async (order, world, dice) => {
        const found = order.intentId && (await firstOf(world.stripe.disputes.list({ payment_intent: order.intentId })));
        return found && atStripe(world.control(`disputes/${found.id}/close`, { status: dice(2) ? 'won' : 'lost' }));
      },
    ),
  ],
  passTime: [
    5,
    (world, _model, dice) =>
      world.passTime([600, 600, 600, 2000, 2000, 30 * 3600, 30 * 3600, 8 * 86_400][dice(8)]).then(() => true),
  ],
  webhookMode: [
    8,
    (world, _model, dice) => world.control('webhooks', { mode: ['deliver', 'deliver', 'hold', 'drop'][dice(4)] }),
  ],
  releaseEvents: [
    5,
    (world, _model, dice) => world.control('webhooks/release', { reverse: dice(2) === 0, copies: 1 + dice(3) }),
  ],
  fault: [
    25,
    (world, _model, dice) => {
      const [method, path] = FAULTY_PATHS[dice(FAULTY_PATHS.length)];
      const kind = FAULTS[dice(FAULTS.length)];
      return world.control('faults', {
        method,
        path,
        kind,
        count: 1 + dice(4),
        ...(kind === 'slow' && { delayMs: 1500 }),
      });
    },
  ],
};

export const KILL = (world) => world.server.restart().then(() => true);
