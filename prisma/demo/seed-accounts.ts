import { askForAccount } from '#lib/clients/account-requests/ask-for-account.ts';
import { writeOffDebt, reverseAccountEntry } from '#lib/clients/account/adjust-account.ts';
import { recordReceipt } from '#lib/clients/account/record-receipt.ts';
import { stopClient } from '#lib/clients/account/stop-client.ts';
import { createClient, updateClient } from '#lib/clients/save-client.ts';
import { DAY, setClockOffset } from '#lib/core/clock.ts';
import { db, transaction } from '#lib/core/db.ts';
import { slugify } from '#lib/core/text.ts';
import { dispatchOrder } from '#lib/orders/dispatch-order.ts';
import { lineTermsOf } from '#lib/orders/new-lines.ts';
import { createOrder } from '#lib/orders/on-account/enter-order.ts';
import { placeForBuyer } from '#lib/orders/on-account/place-on-account.ts';
import { refundOrder } from '#lib/orders/refund-order.ts';
import { rejectOrder } from '#lib/orders/reject-or-withdraw-order.ts';
import { creditOf } from '#lib/receivables/read-credit.ts';
import type { Order } from '#prisma/client/client.ts';
import { actAs, ownerOf, type Act } from './act-as.ts';
import { mixedLines, payByCard } from './buy.ts';
import { BUYERS, type DemoBuyer } from './buyers.ts';

type Outcome =
  | 'waiting'
  | 'cancelled'
  | 'dispatched'
  | 'unpaid'
  | 'paid'
  | 'paid_by_card'
  | 'part_paid'
  | 'overpaid'
  | 'bounced'
  | 'credited'
  | 'written_off';

interface DemoAccount {
  name: string;
  contactName: string;
  address: [line1: string, city: string, postcode: string];
  terms: { kind: 'days' | 'end_of_month'; days: number } | null;
  limitPounds?: number;
  /** `turn` chooses the beer, so a regular has the same each time. */
  turn: number;
  orders: [daysAgo: number, outcome: Outcome, daysToSettle?: number][];
}

const NO_REAL_BANK = { bankSortCode: '000000', bankAccountNumber: '12345678' };

const days = (count: number): DemoAccount['terms'] => ({ kind: 'days', days: count });

// Lantern's own clients, who have no login. Between them they have an invoice of every age.
// prettier-ignore
const ACCOUNTS: DemoAccount[] = [
  { name: 'The Brass Tap', contactName: 'Nuala Keane', address: ['41 Oldham Road', 'Manchester', 'M4 5EE'], terms: days(30), limitPounds: 3000, turn: 3,
    orders: [[57, 'paid', 27], [43, 'paid_by_card', 29], [29, 'credited', 2], [15, 'unpaid'], [1.2, 'waiting']] },
  { name: 'The Weavers Arms', contactName: 'Colin Ashworth', address: ['7 Market Place', 'Stockport', 'SK1 1ES'], terms: days(14), limitPounds: 1500, turn: 6,
    orders: [[23, 'part_paid', 15], [1.5, 'dispatched']] },
  { name: 'Ancoats Bottle Store', contactName: 'Priya Nair', address: ['3 Blossom Street', 'Manchester', 'M4 6AJ'], terms: { kind: 'end_of_month', days: 30 }, turn: 1,
    orders: [[38, 'overpaid', 20], [10, 'cancelled']] },
  { name: 'The Railway Vaults', contactName: 'Gaz Pickering', address: ['Station Approach', 'Bolton', 'BL2 1BE'], terms: days(30), limitPounds: 2000, turn: 9,
    orders: [[98, 'bounced', 35], [71, 'unpaid']] },
  { name: 'The Old Tannery', contactName: 'Mel Sutcliffe', address: ['18 Chapel Street', 'Salford', 'M3 7AA'], terms: days(30), limitPounds: 2000, turn: 12,
    orders: [[150, 'written_off', 120], [131, 'unpaid']] },
  { name: 'Heaton Cricket Club', contactName: 'Alan Firth', address: ['Green Lane', 'Stockport', 'SK4 2NF'], terms: null, turn: 15,
    orders: [[12, 'paid', 1.1]] },
];

interface Step {
  daysAgo: number;
  play: () => Promise<unknown>;
}

const orderOf = (teamId: string, idempotencyKey: string): Promise<Order | null> =>
  db().order.findFirst({ where: { teamId, idempotencyKey } });

async function clientIdOf(
  act: Act,
  teamId: string,
  { name, contactName, address, terms, limitPounds }: DemoAccount,
): Promise<string> {
  const known = await db().client.findFirst({ where: { teamId, name } });
  if (known) return known.id;
  const [line1, city, postcode] = address;
  const { client } = await act(createClient, {
    ...{ teamId, name, contactName, terms, creditLimitMinor: limitPounds && limitPounds * 100 },
    email: `accounts@${slugify(name.replace(/^The /, ''))}.example`,
    phone: `0161 496 0${100 + name.length * 7}`,
    deliveryAddress: { line1, city, postcode },
  });
  return client.id;
}

async function enter(act: Act, teamId: string, account: DemoAccount, idempotencyKey: string): Promise<void> {
  if (await orderOf(teamId, idempotencyKey)) return;
  const lines = await mixedLines(['lantern'], account.turn);
  // This beer was brewed as well, so the shop has as much to sell as it would have had.
  for (const { variantId, quantity } of lines) {
    await db().variant.update({ where: { id: variantId }, data: { stock: { increment: quantity } } });
  }
  const clientId = await clientIdOf(act, teamId, account);
  await act(createOrder, { teamId, clientId, lines, idempotencyKey, overrideCredit: true });
}

async function settle(act: Act, { id: orderId, clientId: id, totalMinor }: Order, outcome: Outcome): Promise<unknown> {
  const request = { clientId: id ?? '', idempotencyKey: `demo-${orderId}` };
  if (outcome === 'paid_by_card') return payByCard(act, request.clientId, orderId);
  if (outcome === 'credited') {
    return act(refundOrder, { ...request, orderId, amountMinor: 3600, reason: 'Two gallons of ullage' });
  }
  if (outcome === 'written_off') {
    await act(stopClient, { ...request, reason: 'Changed hands. Speak to Rhian before taking an order' });
    return act(writeOffDebt, { ...request, orderId, reason: 'The old tenant has gone bankrupt' });
  }
  const amountMinor = outcome === 'part_paid' ? 15_000 : totalMinor + (outcome === 'overpaid' ? 4000 : 0);
  const { terms } = await creditOf(db(), request.clientId);
  const method = outcome === 'bounced' ? 'cheque' : terms ? 'bank_transfer' : 'cash';
  const { receipt } = await act(recordReceipt, { ...request, amountMinor, method, orderIds: [orderId] });
  return (
    outcome === 'bounced' && act(reverseAccountEntry, { ...request, entryId: receipt.id, reason: 'The cheque bounced' })
  );
}

function stepsOf(act: Act, teamId: string, account: DemoAccount): Step[] {
  return account.orders.flatMap(([daysAgo, outcome, daysToSettle]) => {
    const key = `demo-${account.turn}-${daysAgo}`;
    const later = (daysLater: number, play: (order: Order) => Promise<unknown>): Step => ({
      daysAgo: daysAgo - daysLater,
      play: () => orderOf(teamId, key).then((order) => order && play(order)),
    });
    const steps = [{ daysAgo, play: () => enter(act, teamId, account, key) }];
    if (outcome === 'waiting') return steps;
    if (outcome === 'cancelled') {
      return [
        ...steps,
        later(0.1, ({ id }) => act(rejectOrder, { orderId: id, reason: 'You rang to say the fridge has broken' })),
      ];
    }
    const status = outcome === 'dispatched' ? 'dispatched' : 'delivered';
    return [
      ...steps,
      later(1, ({ id }) => act(dispatchOrder, { orderId: id, status })),
      ...(daysToSettle ? [later(daysToSettle, (order) => settle(act, order, outcome))] : []),
    ];
  });
}

/**
 * Gives a function that plays Lantern's trade on account up to some days ago, and leaves the clock wound back. Card
 * orders are played in between, so that the invoice numbers which they share run in date order. Every step can be repeated.
 */
export async function accountHistory(): Promise<(untilDaysAgo: number) => Promise<void>> {
  const act = await ownerOf('lantern');
  const { id: teamId } = await db().team.update({
    where: { slug: 'lantern' },
    data: { bankAccountName: 'Lantern Brewery Ltd', payByCard: true, ...NO_REAL_BANK },
  });
  const steps = ACCOUNTS.flatMap((account) => stepsOf(act, teamId, account)).sort((a, b) => b.daysAgo - a.daysAgo);
  return async (untilDaysAgo) => {
    for (const { daysAgo, play } of steps.splice(0, steps.findLastIndex((step) => step.daysAgo >= untilDaysAgo) + 1)) {
      setClockOffset(-daysAgo * DAY);
      await play();
    }
  };
}

async function askLanternForAccount({ email, businessName, deliveryAddress }: DemoBuyer): Promise<void> {
  const act = await actAs(email);
  const message = 'We have six hand pulls, and would take two casks most weeks. Could we go on 30 days?';
  await act(askForAccount, { slug: 'lantern', businessName, postcode: deliveryAddress.postcode, message });
}

/** Nine Wells gives credit to a buyer in the shop, who has an order waiting to be accepted. Another asks Lantern for it. */
export async function seedShopAccount(): Promise<void> {
  const { email = '', businessName = '', deliveryAddress } = BUYERS[2] ?? {};
  const login = await db().clientLogin.findFirst({
    where: {
      user: { email },
      client: { team: { slug: 'nine-wells' }, orders: { none: { paymentMethod: 'account' } } },
    },
    include: { client: { include: { team: true } } },
  });
  if (!login || !deliveryAddress) return;
  if (BUYERS[1]) await askLanternForAccount(BUYERS[1]);
  const {
    clientId,
    userId,
    client: { team },
  } = login;
  await (
    await ownerOf(team.slug)
  )(updateClient, { clientId, terms: days(30), creditLimitMinor: 150_000 });
  await db().team.update({ where: { id: team.id }, data: { ...NO_REAL_BANK, bankAccountName: team.name } });
  const variants = await db().variant.findMany({
    where: { beer: { teamId: team.id }, stock: { gte: 6 } },
    include: { beer: true, container: true },
    orderBy: { sku: 'asc' },
    take: 2,
  });
  const lines = variants.map((variant) => ({ variant, ...lineTermsOf(team, variant, 2, variant.priceMinor) }));
  await transaction((tx) =>
    placeForBuyer(tx, userId, { team, clientId, businessName, deliveryAddress, deliveryMinor: 0, lines }),
  );
}
