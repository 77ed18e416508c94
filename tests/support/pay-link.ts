import { randomUUID } from 'node:crypto';
import { newAccount } from './on-account.ts';
import { newBrewery } from './people.ts';

/** Acts as whoever has a link to these invoices of a client, or to all that are open. The brewery must allow cards. */
export async function payerOf(app, brewery, clientId: string, orderIds?: string[]) {
  const { url } = (await brewery.api.createPayLink({ clientId, orderIds })).link;
  const payToken = url.split('#')[1];
  const api = app.client();
  const view = async () => (await api.getPayLink({ payToken })).link;

  /** Begins a payment, by default of all that is owed on the link. */
  async function start(chosen?: string[], more = {}) {
    chosen ??= (await view()).invoices.filter((one) => one.outstandingMinor > 0).map((one) => one.orderId);
    const { payment, clientSecret } = await api.startInvoicePayment({ payToken, orderIds: chosen, ...more });
    const [invoicePaymentId, intentId] = [payment.id, clientSecret.split('_secret')[0]];
    return {
      ...payment,
      invoicePaymentId,
      intentId,
      /** Confirms a card at Stripe, as the browser would, and tells Brewski nothing. */
      confirm: (card = 'pm_card_visa') => app.stripe.paymentIntents.confirm(intentId, { payment_method: card }),
      sync: async () => (await api.syncInvoicePayment({ payToken, invoicePaymentId })).payment,
      reload: async () => (await brewery.api.getInvoicePayment({ invoicePaymentId })).invoicePayment,
      refund: (amountMinor: number, more = {}) =>
        brewery.api.refundInvoicePayment({ invoicePaymentId, amountMinor, idempotencyKey: randomUUID(), ...more }),
    };
  }

  async function pay(chosen?: string[], more = {}) {
    const started = await start(chosen, more);
    await started.confirm();
    return { ...started, ...(await started.sync()) };
  }
  return { url, payToken, api, view, start, pay };
}

/** A new brewery that allows cards, and a client with an invoice for each quantity of kegs, at £120 a keg. */
export async function invoicedByCard(app, ...quantities: number[]) {
  const brewery = await newBrewery(app);
  await brewery.api.updateCreditSettings({ teamId: brewery.teamId, payByCard: true });
  const account = await newAccount(brewery);
  const orders = [];
  for (const quantity of quantities) orders.push(await account.invoice(quantity));
  const outstanding = () =>
    Promise.all(orders.map(async (order) => (await account.reloadOrder(order)).outstandingMinor));
  return { brewery, account, orders, outstanding, payer: await payerOf(app, brewery, account.clientId) };
}
