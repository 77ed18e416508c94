// Invoices paid by card from a link. What Stripe does to these payments afterwards is among the card steps.
import { randomUUID } from 'node:crypto';
import { isInvoiced, receive } from './account-steps.ts';
import { ask, askOnceOrTwice, onOneOf } from './acting.ts';
import { confirmCard, payOut } from './steps.ts';

// Refunds and disputes that go wrong are what matter here, and there are few payments, so those cards come up often.
const CARDS = [
  ...Array(3).fill('pm_card_visa'),
  'pm_card_threeDSecure2Required',
  'pm_card_createDispute',
  'pm_card_createDispute',
  'pm_card_pendingRefund',
  'pm_card_refundFail',
  'pm_card_visa_chargeDeclined',
];

/** Pays this order's invoice, or up to three of its client's. Gives the payment, which is not yet confirmed. */
async function start({ id, brewery, clientId }, world, dice, model) {
  const payer = world.client();
  const made = await ask(world, () => brewery.api.createPayLink({ clientId, orderIds: dice(2) ? [id] : undefined }));
  const payToken = made?.link.url.split('#')[1];
  const shown = payToken && (await ask(world, () => payer.getPayLink({ payToken })));
  if (!shown) return null;
  const owed = shown.link.invoices.filter((invoice) => invoice.outstandingMinor > 0);
  const orderIds = owed.slice(-1 - dice(3)).map((invoice) => invoice.orderId);
  const reply = await askOnceOrTwice(world, dice, () => payer.startInvoicePayment({ payToken, orderIds }));
  if (!reply) return null;
  const { id: invoicePaymentId, totalMinor } = reply.payment;
  if (!model.invoicePayments.has(invoicePaymentId)) {
    const intentId = reply.clientSecret.split('_secret')[0];
    const sync = () => payer.syncInvoicePayment({ payToken, invoicePaymentId });
    model.invoicePayments.set(invoicePaymentId, {
      invoicePaymentId,
      brewery,
      totalMinor,
      intentId,
      sync,
      refunds: new Map(),
    });
    model.byLink.push(model.invoicePayments.get(invoicePaymentId));
  }
  return model.invoicePayments.get(invoicePaymentId);
}

async function pay(payment, world, dice) {
  if (!payment || !(await confirmCard(payment, world, dice, CARDS[dice(CARDS.length)]))) return null;
  // No one accepts it, so it is charged as soon as the server hears of the hold.
  payment.acceptedMinor = payment.totalMinor;
  if (dice(3) > 0) await ask(world, payment.sync);
  return payment;
}

const payByLink = async (order, world, dice, model) => pay(await start(order, world, dice, model), world, dice);

/** The client's bookkeeper pays by transfer while its landlord is typing in a card. */
async function payBothWays(order, world, dice, model) {
  const payment = await start(order, world, dice, model);
  return (await Promise.all([pay(payment, world, dice), receive(order, world, dice, model)])).every(Boolean);
}

async function refund(payment, world, dice) {
  const { brewery, invoicePaymentId, totalMinor } = payment;
  if (dice(3) === 0) await payOut(world, brewery);
  const request = {
    invoicePaymentId,
    amountMinor: dice(3) ? 1 + dice(9000) : totalMinor,
    idempotencyKey: randomUUID(),
  };
  const made = (await askOnceOrTwice(world, dice, () => brewery.api.refundInvoicePayment(request)))?.refund;
  if (made) payment.refunds.set(made.id, request.amountMinor);
  return made;
}

export const PAY_LINK_STEPS = {
  payByLink: [30, onOneOf('onAccount', isInvoiced, payByLink)],
  payByLinkAndTransfer: [20, onOneOf('onAccount', isInvoiced, payBothWays)],
  payByLinkTwice: [
    8,
    onOneOf('onAccount', isInvoiced, async (...step) =>
      (await Promise.all([payByLink(...step), payByLink(...step)])).some(Boolean),
    ),
  ],
  abandonLink: [4, onOneOf('onAccount', isInvoiced, start)],
  refundLinkPayment: [22, onOneOf('byLink', (payment) => payment.acceptedMinor, refund)],
};
