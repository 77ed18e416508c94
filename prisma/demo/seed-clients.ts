import { createPriceList } from '#lib/clients/price-lists/change-price-lists.ts';
import { updateClient } from '#lib/clients/save-client.ts';
import { db } from '#lib/core/db.ts';
import { percentOf } from '#lib/core/money.ts';
import type { Client } from '#prisma/client/client.ts';
import { ownerOf } from './act-as.ts';

function clientOf(slug: string, email: string): Promise<Client> {
  return db().client.findFirstOrThrow({ where: { team: { slug }, logins: { some: { user: { email } } } } });
}

/** The demo's own buyer stays on the usual prices. */
async function seedPriceList(): Promise<void> {
  const act = await ownerOf('lantern');
  const { id: clientId, teamId } = await clientOf('lantern', 'orders@hopshelf.example');
  const cans = await db().variant.findMany({
    where: { beer: { teamId }, container: { containerType: 'can' } },
    orderBy: { sku: 'asc' },
    take: 2,
  });
  const prices = cans.map(({ id, priceMinor }) => ({ variantId: id, priceMinor: percentOf(priceMinor, 8500) }));
  const { id: priceListId } =
    (await db().priceList.findFirst({ where: { teamId } })) ??
    (await act(createPriceList, { teamId, name: 'Bottle shops', discountBps: 750, prices })).priceList;
  await act(updateClient, { clientId, priceListId, notes: 'Takes every new can. Aisha does the buying on Mondays.' });
}

export async function seedClients(): Promise<void> {
  await seedPriceList();
}
