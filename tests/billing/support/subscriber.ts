import { DAY } from '#lib/core/clock.ts';
import { newBrewery } from '#tests/support/people.ts';

export const DECLINED = 'pm_card_visa_chargeDeclined';

const intentIdOf = (clientSecret: string) => clientSecret.split('_secret')[0];

/** Pays at Stripe, as the browser would, and tells Brewski nothing. */
export function pay(app, clientSecret: string, card = 'pm_card_visa') {
  return app.stripe.paymentIntents.confirm(intentIdOf(clientSecret), { payment_method: card });
}

/** Sends a form to one of the stand-in's pages. */
export function submit(app, pageUrl: string, fields = {}) {
  return fetch(app.sandboxUrl + new URL(pageUrl).pathname, {
    method: 'POST',
    body: new URLSearchParams(fields),
    redirect: 'manual',
  });
}

export async function priceOf(app, key: string, interval = 'month') {
  const plan = (await app.client().listPlans({})).plans.find((one) => one.key === key);
  return interval === 'year' ? plan.yearlyPriceId : plan.priceId;
}

/** Moves both clocks, and lets the events through. */
export async function passDays(app, days: number) {
  app.advanceClock(days * DAY);
  await app.control('clock', { advanceSeconds: (days * DAY) / 1000 });
  await app.settle();
}

/** A brewery on the free plan, with short ways to subscribe it and look at it. */
export async function newCustomer(app, options = {}) {
  const brewery = await newBrewery(app, { onboarded: false, ...options });
  const { api, teamId } = brewery;
  const { customerId } = await api.createCustomer({ teamId });
  const urls = { successUrl: `${app.url}/settings/billing`, cancelUrl: `${app.url}/settings` };
  return {
    ...brewery,
    customerId,
    billing: () => api.getBilling({ teamId }),
    planKey: async () => (await api.getBilling({ teamId })).plan.key,
    start: async (key = 'pro', more = {}) =>
      api.createSubscription({ teamId, customerId, priceId: await priceOf(app, key), ...more }),
    checkOut: async (more = {}) =>
      api.createCheckoutSession({ teamId, mode: 'subscription', priceId: await priceOf(app, 'pro'), ...urls, ...more }),
    addCardInPortal: async () =>
      submit(app, (await api.createPortalSession({ teamId, returnUrl: '/' })).url, { action: 'add_card' }),
    declineCards: (decline = true) => app.control(`customers/${customerId}/cards`, { decline }),
    atStripe: async () => (await app.stripe.subscriptions.list({ customer: customerId, status: 'all' })).data,
    /** Oldest first, as `[status, total]`. */
    invoices: async () =>
      (await api.listBillingInvoices({ teamId, direction: 'asc' })).results.map((one) => [one.status, one.totalMinor]),
  };
}

export async function newSubscriber(app, key = 'pro', { onboarded = false, ...more } = {}) {
  const customer = await newCustomer(app, { onboarded });
  const { subscriptionId, clientSecret } = await customer.start(key, more);
  await pay(app, clientSecret);
  await customer.api.refreshBilling({ teamId: customer.teamId });
  return { ...customer, subscriptionId };
}

export async function newCode(app, code: string, coupon, restrictions = {}) {
  const { id } = await app.stripe.coupons.create(coupon);
  await app.stripe.promotionCodes.create({ code, promotion: { type: 'coupon', coupon: id }, ...restrictions });
}
