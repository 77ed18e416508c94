import assert from 'node:assert/strict';
import { createHmac, randomUUID } from 'node:crypto';
import { STAND_IN_STRIPE } from '#lib/core/config.ts';
import { FLAVOURS, ownerEmail, PASSWORD } from './fill-catalogue.ts';
import { send } from './load.ts';

// Those that write come last, so that the others see the data as it was made.
export const SCENARIO_NAMES = 'catalogue search admin_orders shop_page dashboard_page checkout webhook'.split(' ');

const BEERS_A_PAGE = 24;
const ORDERS_A_PAGE = 25;
const FILTERS = {
  'format=cask': (beer) => beer.variants.some(({ containerType }) => containerType === 'cask'),
  'inStock=true': (beer) => beer.variants.some(({ available }) => available > 0),
  'maxAbv=5': (beer) => beer.targetAbv <= 5,
  'style=Pale': (beer) => beer.style === 'Pale',
};
const ADDRESS = { line1: '1 High Street', city: 'Leeds', postcode: 'LS1 4AP' };

const pick = (list) => list[Math.floor(Math.random() * list.length)];
const anyFullPage = (total: number, pageSize: number) => 1 + Math.floor(Math.random() * Math.floor(total / pageSize));
const onPage = (ids: string[], page: number, pageSize: number) => ids.slice((page - 1) * pageSize, page * pageSize);
const areThese = (results, ids: string[]) => results.map(({ id }) => id).join() === ids.join();

/** The Cookie header of a browser that has signed in through next-auth. */
async function browserCookie(url: string, email: string) {
  const cookiesOf = (reply: Response) => reply.headers.getSetCookie().map((cookie) => cookie.split(';')[0]);
  const csrf = await fetch(`${url}/api/auth/csrf`);
  const body = new URLSearchParams({ ...(await csrf.json()), email, password: PASSWORD, json: 'true' });
  const headers = { cookie: cookiesOf(csrf).join('; ') };
  return cookiesOf(await fetch(`${url}/api/auth/callback/credentials`, { method: 'POST', body, headers })).join('; ');
}

/** Each is one piece of work, which throws unless its reply is right. `afterwards` checks the run as a whole. */
export async function scenariosFor({ url, standInUrl }, sql, size, clients: number) {
  const get = async (path, headers = {}) => JSON.parse(await send(`${url}/api${path}`, { headers }));
  const post = async (path, fields, auth = {}) => {
    const headers = { 'content-type': 'application/json', ...auth };
    return JSON.parse(await send(`${url}/api${path}`, { method: 'POST', headers, body: JSON.stringify(fields) }));
  };
  const signIn = async (email) => ({
    authorization: `Bearer ${(await post('/auth/login', { email, password: PASSWORD })).accessToken}`,
  });

  const owner = await signIn(ownerEmail(0));
  const ownerCookie = { cookie: await browserCookie(url, ownerEmail(0)) };
  const [team] = (await get('/me', owner)).teams;
  const buyers = await Promise.all(Array.from({ length: clients }, (_, n) => signIn(`buyer${n}@bench.example`)));
  const { rows: breweries } = await sql.query(`
    SELECT array_agg(v.id) AS variants FROM "Variant" v JOIN "Beer" b ON b.id = v."beerId" WHERE b."showPublic" GROUP BY b."teamId"`);
  const idsOf = async (query, ...values) => (await sql.query(query, values)).rows.map(({ id }) => id);
  const beerIds = await idsOf('SELECT id FROM "Beer" WHERE "showPublic" ORDER BY "sortName", id');
  const orderIds = await idsOf(
    'SELECT id FROM "Order" WHERE "teamId" = $1 ORDER BY "placedAt" DESC, number DESC',
    team.id,
  );
  const intentIds: string[] = [];
  const eventIds: string[] = [];

  async function checkOut(client: number) {
    const buyer = buyers[client];
    const { variants } = pick(breweries);
    const first = Math.floor(Math.random() * (variants.length - 2));
    let cart;
    for (const variantId of variants.slice(first, first + 3)) {
      ({ cart } = await post('/public/marketplace/cart/items', { variantId, quantity: 2 }, buyer));
    }
    assert.equal(cart.items.length, 3);
    const details = { businessName: 'The Crown', deliveryAddress: ADDRESS, expectedTotalMinor: cart.totalMinor };
    const { checkout } = await post('/checkouts', { cartId: cart.id, ...details }, buyer);
    const { paymentIntentId } = await post('/stripe/payment-intents', { cartId: cart.id }, buyer);
    await send(`${standInUrl}/v1/payment_intents/${paymentIntentId}/confirm`, {
      method: 'POST',
      headers: {
        authorization: `Bearer ${STAND_IN_STRIPE.secretKey}`,
        'content-type': 'application/x-www-form-urlencoded',
      },
      body: 'payment_method=pm_card_visa',
    });
    const [order] = (await post(`/checkouts/${checkout.id}/sync`, {}, buyer)).checkout.orders;
    assert.deepEqual([order.status, order.lines.length, order.payment.heldMinor], ['review', 3, cart.totalMinor]);
    intentIds.push(paymentIntentId);
  }

  return {
    catalogue: {
      async work() {
        const page = anyFullPage(size.beers, BEERS_A_PAGE);
        const { total, results } = await get(`/public/beers?pageSize=${BEERS_A_PAGE}&page=${page}`);
        assert(total === size.beers && areThese(results, onPage(beerIds, page, BEERS_A_PAGE)));
        const isOnSale = ({ priceMinor, available }) => priceMinor > 0 && available > 0;
        assert(results.every(({ variants }) => variants.length === 3 && variants.every(isOnSale)));
      },
    },
    search: {
      async work() {
        const [word, [filter, passes]] = [pick(FLAVOURS), pick(Object.entries(FILTERS))];
        const { total, results } = await get(`/public/beers?pageSize=${BEERS_A_PAGE}&search=${word}&${filter}`);
        assert(total > 0 && results.length === Math.min(total, BEERS_A_PAGE));
        assert(results.every((beer) => beer.tastingNotes.includes(word) && passes(beer)));
      },
    },
    admin_orders: {
      async work() {
        const page = anyFullPage(size.orders / 10, ORDERS_A_PAGE);
        const { total, results } = await get(`/orders?teamId=${team.id}&page=${page}`, owner);
        assert(total === size.orders / 10 && areThese(results, onPage(orderIds, page, ORDERS_A_PAGE)));
        assert(results.every((order) => order.teamId === team.id && order.lines.length === 3 && order.timeline[0]));
      },
    },
    shop_page: {
      async work() {
        const page = anyFullPage(size.beers, BEERS_A_PAGE);
        const html = await send(`${url}/shop?page=${page}`);
        const linked = [...html.matchAll(/href="\/shop\/beers\/([^"]+)"/g)].map(([, id]) => ({ id }));
        assert(areThese(linked, onPage(beerIds, page, BEERS_A_PAGE)) && html.endsWith('</html>'));
      },
    },
    dashboard_page: {
      async work() {
        const html = await send(`${url}/dashboard`, { headers: ownerCookie });
        assert(html.includes('Top beers') && html.includes('The Crown') && html.endsWith('</html>'));
      },
    },
    checkout: { work: checkOut, jobsMustKeepUp: true },
    webhook: {
      // Each event names a real hold, so its job reads the stand-in as it would read Stripe.
      before: () => intentIds.length > 0 || checkOut(0),
      async work() {
        const [id, seconds] = [`evt_${randomUUID()}`, Math.floor(Date.now() / 1000)];
        const object = { id: pick(intentIds), object: 'payment_intent', description: 'padding '.repeat(200) };
        const body = JSON.stringify({ id, type: 'payment_intent.amount_capturable_updated', data: { object } });
        const signature = createHmac('sha256', STAND_IN_STRIPE.webhookSecret)
          .update(`${seconds}.${body}`)
          .digest('hex');
        const headers = { 'content-type': 'application/json', 'stripe-signature': `t=${seconds},v1=${signature}` };
        assert.equal(await send(`${url}/api/stripe/webhook`, { method: 'POST', headers, body }), '{"received":true}');
        eventIds.push(id);
      },
      async afterwards() {
        const handled = 'SELECT FROM "StripeEvent" WHERE id = ANY($1) AND "processedAt" IS NOT NULL';
        assert.equal((await sql.query(handled, [eventIds])).rowCount, eventIds.length, 'Events were lost.');
      },
    },
  };
}
