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
export function totalOf({ brewery, buyer, lines, deliveryMinor }, quantities = lines.map((line) => line.quantity)) {
  const { vatRateBps, kegDepositMinor = 0, vatOnDeposits } = brewery.terms;
  const withVat = (minor, bps) => minor + percent(minor, bps);
  return lines.reduce(
    (total, { variantId }, index) => {
      const price = priceOf(brewery, buyer, variantId);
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
      create: favourites.map(({ id, name }) => ({
        teamId,
        buyerId: id,
        name,
        createdAt: new Date(),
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
    operator,
    platformIsShort: false,
    dashboardIsBusy: false,
    orders: new Map(),
    /** The orders that this round's steps choose from. */
    inPlay: [],
    /** How often each step took effect, was refused, or was cut short. */
    tally: {},
  };
}
