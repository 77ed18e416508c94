import { db } from '#lib/core/db.ts';
import { newGroup } from '#tests/support/groups.ts';
import { newOperator, newUser } from '#tests/support/people.ts';

export const OPENING_STOCK = 1_000_000;
const BUYERS = 24;

// Awkward prices and rates, so that rounding is exercised on nearly every order.
const BREWERIES = [
  {
    vatRateBps: 2000,
    minimumOrderMinor: 5000,
    deliveryMinor: 1499,
    freeDeliveryFromMinor: 20_000,
    prices: [10_503, 8877, 4649],
  },
  { vatRateBps: 500, deliveryMinor: 1210, kegDepositMinor: 3010, vatOnDeposits: true, prices: [9990, 12_010, 5130] },
  { vatRateBps: 0, minimumOrderMinor: 7001, deliveryMinor: 0, kegDepositMinor: 2500, prices: [7001, 15_555, 3333] },
];
export const GROUP_TERMS = { deliveryMinor: 2999, minimumOrderMinor: 30_000 };
const DEBT_LIMITS = [50_000, 6000, 0];
const DISCOUNT_BPS = 750;
// Each brewery's clients on account. The limits are a few orders' worth, so that they are often in the way.
const ACCOUNTS = [
  { terms: { kind: 'days', days: 0 }, creditLimitMinor: 80_000, hasLogin: true },
  { terms: { kind: 'end_of_month', days: 30 }, creditLimitMinor: 200_000, hasLogin: true },
  { terms: { kind: 'days', days: 7 }, creditLimitMinor: 60_000, hasLogin: false },
];
const STOP_AFTER_DAYS = 3;

export const sum = (items, amount) => items.reduce((total, item) => total + amount(item), 0);

/** The model's own arithmetic, which shares no code with the product's. */
const percent = (minor, bps) => Math.floor((minor * bps + 5000) / 10_000);
export const feeOn = (totalMinor) => percent(totalMinor, 200) + 1000;

function priceOf(brewery, buyer, variantId) {
  const { priceMinor } = brewery.variants.find(({ id }) => id === variantId);
  return brewery.favourites.includes(buyer) ? percent(priceMinor, 10_000 - DISCOUNT_BPS) : priceMinor;
}

/** What the beer of one brewery's order is worth as it was placed, before VAT. */
export const goodsOf = ({ brewery, buyer, lines }) =>
  lines.reduce((total, { variantId, quantity }) => total + priceOf(brewery, buyer, variantId) * quantity, 0);

/** What an order should cost with these quantities, given the delivery charge that it was placed with. */
export function totalOf(
  { brewery, buyer, lines, deliveryMinor, agreedPrices = {} },
  quantities = lines.map((line) => line.quantity),
) {
  const { vatRateBps, kegDepositMinor = 0, vatOnDeposits } = brewery.terms;
  const withVat = (minor, bps) => minor + percent(minor, bps);
  return lines.reduce(
    (total, { variantId }, index) => {
      const price = agreedPrices[variantId] ?? priceOf(brewery, buyer, variantId);
      const quantity = quantities[index];
      return (
        total +
        withVat(price * quantity, vatRateBps) +
        withVat(kegDepositMinor * quantity, vatOnDeposits ? vatRateBps : 0)
      );
    },
    withVat(deliveryMinor, vatRateBps),
  );
}

export function count({ tally }, what) {
  tally[what] = (tally[what] ?? 0) + 1;
}

/** Adds an order that a reply has told of. */
export function remember(model, order) {
  Object.assign(order, { refunds: new Map(), versions: [order.lines] });
  model.orders.set(order.id, order);
  (order.paymentMethod === 'card' ? model.inPlay : model.onAccount).push(order);
}

/** Those with a login also buy by card, so that both kinds of order meet on one client. */
async function openAccounts(brewery) {
  const { api, teamId, favourites } = brewery;
  await api.updateCreditSettings({ teamId, stopAfterDays: STOP_AFTER_DAYS, payByCard: true });
  const accounts = [];
  for (const [index, { hasLogin, ...fields }] of ACCOUNTS.entries()) {
    const buyer = hasLogin ? favourites[index] : null;
    const login = buyer && (await db().clientLogin.findFirst({ where: { teamId, userId: buyer.id } }));
    const { client } = await (login
      ? api.updateClient({ clientId: login.clientId, ...fields })
      : api.createClient({ teamId, name: 'By phone', email: 'phone@pub.example', ...fields }));
    accounts.push({ ...fields, clientId: client.id, brewery, buyer });
  }
  return accounts;
}

/** The people, and a record of every answer that they were given. The audit holds Stripe and the database to it. */
export async function newModel(world) {
  const { members, groupId } = await newGroup(world, {
    breweries: BREWERIES,
    ...GROUP_TERMS,
    deliveryDays: [1, 2, 3, 4, 5, 6, 7],
  });
  const buyers = [];
  while (buyers.length < BUYERS) buyers.push(await newUser(world));
  const operator = await newOperator(world);
  const breweries = [];
  for (const [index, member] of members.entries()) {
    const { teamId } = member;
    const terms = BREWERIES[index];
    const variants = await Promise.all(
      terms.prices.map((priceMinor) => member.sell({ priceMinor, stock: OPENING_STOCK })),
    );
    const favourites = buyers.filter((_, position) => position % 4 === index);
    const clients = {
      create: favourites.map(({ id: userId, name }) => ({
        teamId,
        name,
        createdAt: new Date(),
        logins: { create: { userId, createdAt: new Date() } },
      })),
    };
    await db().priceList.create({ data: { teamId, name: 'Regulars', discountBps: DISCOUNT_BPS, clients } });
    const limitMinor = DEBT_LIMITS[index];
    await operator.api.setBreweryDebtLimit({ teamId, limitMinor });
    breweries.push({ ...member, terms, variants, favourites, limitMinor, paidOutMinor: 0 });
  }
  return {
    groupId,
    breweries,
    buyers,
    accounts: (await Promise.all(breweries.map(openAccounts))).flat(),
    operator,
    platformIsShort: false,
    dashboardIsBusy: false,
    orders: new Map(),
    /** The card orders that this round's steps choose from. */
    inPlay: [],
    /** Orders on account stay in play, because their invoices take weeks to fall due. */
    onAccount: [],
    invoicePayments: new Map(),
    /** Those of them that this round's steps choose from. */
    byLink: [],
    /** The receipts, repayments, write-offs and reversals that staff were told of. */
    entries: [],
    /** How often each step took effect, was refused, or was cut short. */
    tally: {},
  };
}
