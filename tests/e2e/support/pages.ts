// Every page of the product, found from the tree so that a new one cannot be missed.
import { globSync } from 'node:fs';
import { payerOf } from '#tests/support/pay-link.ts';
import { holdBasket } from '#tests/support/trade.ts';
import { apiAs } from './orders.ts';
import { newSeller, standIn } from './traders.ts';

export const PAGES = globSync('**/page.tsx', { cwd: 'app' }).sort();

/** One record of each kind that a page's address can name. `names` has one for the brewery's drafts and one for the pub. */
export async function recordsOf({ api, id: teamId, slug }, beer, buyer, names) {
  const partner = await newSeller();
  const { group } = await api.createGroup({ teamId, name: `Co-op ${teamId.slice(-6)}` });
  const groupId = group.id;
  await api.inviteTeam({ groupId, teamId: partner.id });
  await partner.api.acceptGroupInvite({ groupId, teamId: partner.id });
  const lines = [beer, await partner.sell()].map(({ variantId }) => [{ id: variantId }, 2]);
  const checkout = await holdBasket(standIn(), buyer, lines, { groupId, businessName: names.order });
  const orderId = checkout.orders.find((order) => order.teamId === teamId).id;
  await api.acceptOrder({ orderId });
  const { beer: draft } = await api.createBeer({ teamId, name: names.brewery, inventoryMode: 'managed' });
  await api.connectBreww({ teamId, apiKey: (await standIn().control('breww/accounts')).key });
  const clientId = (await api.listClients({ teamId })).results[0].id;
  await api.updateCreditSettings({ teamId, payByCard: true });
  const entered = {
    teamId,
    clientId,
    lines: [{ variantId: beer.variantId, quantity: 1 }],
    idempotencyKey: 'on-account',
  };
  await api.dispatchOrder({ orderId: (await api.createOrder(entered)).order.id, status: 'dispatched' });
  const payer = await payerOf({ ...standIn(), client: () => api }, { api }, clientId);
  return {
    invoicePaymentId: (await payer.pay()).id,
    teamId,
    userId: (await api.getMe({})).user.id,
    beerId: beer.id,
    orderId,
    checkoutId: checkout.id,
    groupId,
    groupOrderId: checkout.groupOrderId,
    batchId: (await api.startBrew({ beerId: draft.id, volumeMl: 300_000 })).batch.id,
    'runs/runId': (await api.createRun({ teamId, date: '2999-01-01', emptiesCalls: [{ clientId }] })).run.id,
    'history/runId': (await api.startBrewwSync({ teamId })).run.id,
    clientId,
    priceListId: (await api.createPriceList({ teamId, name: names.brewery })).priceList.id,
    eventId: (await (await apiAs('admin@platform.example')).listStripeEvents({ pageSize: 1 })).results[0].id,
    'breweries/slug': slug,
    'groups/slug': group.slug,
    topic: 'orders',
    'legal/kind': 'terms',
    'help/slug': 'staff-and-security',
  };
}

export function addressOf(file: string, values): string {
  const filled = file.replace(/\[(\w+)\]/g, (_, name, at) => {
    const value = values[name] ?? values[`${file.slice(0, at).split('/').at(-2)}/${name}`];
    if (!value) throw new Error(`Give [${name}] a value in recordsOf.`);
    return value;
  });
  return `/${filled.replace(/\(.*?\)\//g, '').replace(/\/?page\.tsx$/, '')}`;
}
