import { randomUUID } from 'node:crypto';
import { addDays, dayOf } from '#lib/core/calendar.ts';
import { now } from '#lib/core/clock.ts';
import { newBrewery, newUser } from '#tests/support/people.ts';
import { holdBasket } from '#tests/support/trade.ts';

export const inDays = (days: number) => addDays(dayOf(now(), 'Europe/London'), days);

export const namesOf = (run) => run.stops.filter(({ status }) => status !== 'removed').map(({ name }) => name);

/** A brewery with 100 kegs of 30 L at £100, each of which weighs about 40 kg, and one buyer. */
export async function newRound(app) {
  const [brewery, buyer] = await Promise.all([newBrewery(app), newUser(app)]);
  const { api, teamId } = brewery;
  const variant = await brewery.sell({ stock: 100, allergens: ['gluten', 'milk'] });

  async function hold({ name = 'The Packhorse', postcode = 'LA1 1HS', quantity = 2, ...details } = {}) {
    const deliveryAddress = { line1: '12 Market Street', city: 'Lancaster', postcode };
    const checkout = await holdBasket(app, buyer, [[variant, quantity]], {
      businessName: name,
      deliveryAddress,
      ...details,
    });
    return checkout.orders[0];
  }

  const sell = async (details = {}) => (await api.acceptOrder({ orderId: (await hold(details)).id })).order;
  const plan = async (orders, fields = {}) =>
    (await api.createRun({ teamId, date: inDays(1), orderIds: orders.map(({ id }) => id), ...fields })).run;
  const reload = async ({ id }) => (await api.getRun({ runId: id })).run;
  const orderOf = async ({ id }) => (await api.getOrder({ orderId: id })).order;
  const unplanned = async () => (await api.listUnplannedStops({ teamId })).stops;
  return { brewery, buyer, api, teamId, variant, hold, sell, plan, reload, orderOf, unplanned };
}

/** Someone who is not signed in, and has a new link for the run. */
export async function driverOf(app, { api }, run) {
  const { link } = await api.createDriverLink({ runId: run.id });
  const driverToken = link.url.split('#')[1];
  const phone = app.client();
  return {
    link,
    driverToken,
    look: async () => (await phone.getDriverRun({ driverToken })).run,
    tap: async (stop, status, fields = {}) =>
      (await phone.recordDriverStop({ driverToken, stopId: stop.id, idempotencyKey: randomUUID(), status, ...fields }))
        .run,
    upload: (stop, idempotencyKey, image) =>
      phone.uploadStopPhoto({ driverToken, stopId: stop.id, idempotencyKey, image }),
  };
}
