// Trade on account. Every order, receipt and repayment has a key, so a repeat after a lost reply learns what became of it.
import { randomUUID } from 'node:crypto';
import { ask, askOnceOrTwice, onOneOf } from './acting.ts';
import { remember } from './model.ts';
import { checkOut, dispatch, refund, returnEmpties, undoDispatch } from './steps.ts';

const onOrder = (suits, act) => onOneOf('onAccount', suits, act);
const onAccount = (act) => (world, model, dice) => act(model.accounts[dice(model.accounts.length)], world, dice, model);

const isOpen = (order) => !order.turnedDown && !order.isInvoiced;
const isWaiting = (order) => isOpen(order) && order.status === 'review';
export const isInvoiced = (order) => order.isInvoiced;

function someLines({ variants }, dice, agreedPrices = {}) {
  const first = dice(3);
  return Array.from({ length: 1 + dice(3) }, (_, index) => {
    const { id } = variants[(first + index) % 3];
    return { variantId: id, quantity: 1 + dice(3), unitPriceMinor: agreedPrices[id] };
  });
}

async function enter({ brewery, buyer, clientId }, world, dice, model) {
  const { api, teamId, variants } = brewery;
  const agreedPrices = dice(4) === 0 ? { [variants[dice(3)].id]: 1 + dice(9000) } : {};
  const lines = someLines(brewery, dice, agreedPrices);
  const request = { teamId, clientId, lines, overrideCredit: dice(4) === 0, idempotencyKey: randomUUID() };
  const reply = await askOnceOrTwice(world, dice, () => api.createOrder(request));
  if (reply) remember(model, { ...reply.order, brewery, buyer, agreedPrices, mayBeOverridden: request.overrideCredit });
  return reply;
}

/** The limit is set to leave room for about one order, which the phone and the shop then ask for in the same moment. */
async function rush(account, world, dice, model) {
  const { brewery, clientId } = account;
  const { client } = await ask(world, () => brewery.api.getClient({ clientId }));
  const creditLimitMinor = Math.max(0, client.balanceMinor + client.onOrderMinor + dice(70_000));
  await ask(world, () => brewery.api.updateClient({ clientId, creditLimitMinor }));
  const byPhone = [1, 2].map(() => enter(account, world, dice, model));
  return (await Promise.all([...byPhone, account.buyer && checkOut(world, model, dice, account)])).some(Boolean);
}

function mayOverride(order, dice) {
  const overrideCredit = dice(5) === 0;
  order.mayBeOverridden ||= overrideCredit;
  return overrideCredit;
}

async function amend(order, world, dice) {
  const lines = someLines(order.brewery, dice, order.agreedPrices);
  const request = { orderId: order.id, lines, overrideCredit: mayOverride(order, dice) };
  order.versions.push(lines);
  const reply = await ask(world, () => order.brewery.api.amendOrder(request));
  if (reply) order.lines = reply.order.lines;
  return reply;
}

async function accept(order, world, dice) {
  const [{ id, quantity }] = order.lines;
  const lines = dice(3) === 0 ? [{ id, quantity: dice(quantity + 1) }] : [];
  const request = { orderId: order.id, lines, overrideCredit: mayOverride(order, dice) };
  const reply = await ask(world, () => order.brewery.api.acceptOrder(request));
  if (reply) order.status = reply.order.status;
  return reply;
}

async function cancel(order, world, dice) {
  const { api } = order.status === 'review' && dice(2) === 0 ? order.buyer : order.brewery;
  const reply = await ask(world, () => api.withdrawOrder({ orderId: order.id }));
  if (reply) order.turnedDown = true;
  return reply;
}

async function invoice(order, world, dice, model) {
  const reply = await dispatch(order, world, dice, model);
  if (reply) order.isInvoiced = true;
  return reply;
}

/** Sends a request that adds to a client's ledger, and notes the entry with the amount that it should have. */
async function book({ brewery, clientId }, world, dice, model, operation, fields) {
  const request = { clientId, idempotencyKey: randomUUID(), ...fields };
  const reply = await askOnceOrTwice(world, dice, () => brewery.api[operation](request));
  if (!reply) return null;
  const { id, amountMinor } = reply.receipt ?? reply.entry;
  const sizeMinor = fields.amountMinor ?? Math.abs(amountMinor);
  model.entries.push({ id, brewery, clientId, amountMinor: operation === 'repayCredit' ? sizeMinor : -sizeMinor });
  return reply;
}

/** It is for the whole invoice, or for some other amount, which may be more. */
export function receive(order, world, dice, model) {
  const amountMinor = dice(2) ? order.totalMinor : 1 + dice(60_000);
  const orderIds = [[order.id], [order.id], undefined, []][dice(4)];
  return book(order, world, dice, model, 'recordReceipt', { amountMinor, orderIds, method: 'bank_transfer' });
}

async function repay(account, world, dice, model) {
  const { brewery, clientId } = account;
  const { client } = await ask(world, () => brewery.api.getClient({ clientId }));
  const amountMinor = (dice(2) && client.unallocatedMinor) || 1 + dice(3000);
  return book(account, world, dice, model, 'repayCredit', { amountMinor, method: 'bank_transfer' });
}

async function reverse(entry, world, dice, model) {
  const { brewery, clientId, id: entryId, amountMinor } = entry;
  const reply = await askOnceOrTwice(world, dice, () => brewery.api.reverseAccountEntry({ clientId, entryId }));
  if (!reply || entry.isReversed) return null;
  entry.isReversed = true;
  model.entries.push({ id: reply.entry.id, brewery, clientId, amountMinor: -amountMinor, isReversal: true });
  return reply;
}

const onClient = (operation, fieldsOf = (_account, _dice) => ({})) =>
  onAccount((account, world, dice) => {
    const request = { clientId: account.clientId, ...fieldsOf(account, dice) };
    return ask(world, () => account.brewery.api[operation](request));
  });

export const ACCOUNT_STEPS = {
  enterOrder: [40, onAccount(enter)],
  checkoutOnAccount: [
    45,
    onAccount((account, world, dice, model) => account.buyer && checkOut(world, model, dice, account)),
  ],
  rushForCredit: [16, onAccount(rush)],
  amend: [20, onOrder(isOpen, amend)],
  acceptOnAccount: [25, onOrder(isWaiting, accept)],
  cancelOnAccount: [10, onOrder(isOpen, cancel)],
  dispatchOnAccount: [60, onOrder((order) => !order.turnedDown && !isWaiting(order) && !order.shipped, invoice)],
  undoDispatchOnAccount: [6, onOrder((order) => order.shipped, undoDispatch)],
  credit: [20, onOrder(isInvoiced, refund)],
  emptiesOnAccount: [10, onOrder((order) => order.shipped && order.depositMinor > 0, returnEmpties)],
  receipt: [45, onOrder(isInvoiced, receive)],
  repayment: [8, onAccount(repay)],
  writeOff: [
    8,
    onOrder(isInvoiced, (order, world, dice, model) => {
      const amountMinor = dice(2) ? undefined : 1 + dice(9000);
      return book(order, world, dice, model, 'writeOffDebt', { orderId: order.id, amountMinor });
    }),
  ],
  reversal: [10, onOneOf('entries', (entry) => !entry.isReversed && !entry.isReversal, reverse)],
  allocateCredit: [4, onClient('allocateCredit')],
  stop: [3, onClient('stopClient')],
  liftStop: [15, onClient('liftClientStop')],
  changeLimit: [
    5,
    onClient('updateClient', (account, dice) => ({ creditLimitMinor: (account.creditLimitMinor * (1 + dice(4))) / 2 })),
  ],
};
