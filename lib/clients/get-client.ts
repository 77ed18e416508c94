import { z } from 'zod';
import type { ActorTeam } from '#lib/core/caller.ts';
import { db } from '#lib/core/db.ts';
import { notFound } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { fold } from '#lib/core/text.ts';
import { MAIN_SITE_FIRST } from '#lib/orders/client/sites.ts';
import type { Address } from '#lib/orders/schemas.ts';
import { clientReader } from './access.ts';
import { clientQuery, findClients } from './find-clients.ts';
import { clientReply } from './schemas.ts';

const ORDERS_READ = 200;
const MAX_FROM_ORDERS = 10;

function firstOfEach<T>(items: T[], keyOf: (item: T) => string): T[] {
  return [...Map.groupBy(items, keyOf).values()].flatMap((alike) => alike.slice(0, 1)).slice(0, MAX_FROM_ORDERS);
}

export async function viewClient(team: ActorTeam, clientId: string): Promise<z.input<typeof clientReply>> {
  const [client] = (await findClients(team, { ...clientQuery.parse({}), clientIds: [clientId] })).results;
  const record = await db().client.findUnique({
    where: { id: clientId },
    include: { sites: { orderBy: MAIN_SITE_FIRST }, contacts: { orderBy: { id: 'asc' } } },
  });
  if (!client || !record) throw notFound('client');
  const { notes, contacts, licenceNumber, licenceCheckedOn: checkedOn, licenceCheckedBy: checkedBy } = record;
  const orders = await db().order.findMany({
    where: { clientId, placedAt: { not: null } },
    select: { businessName: true, deliveryAddress: true, contactPhone: true, createdAt: true },
    orderBy: { placedAt: 'desc' },
    take: ORDERS_READ,
  });
  const phones = orders.flatMap((order) => order.contactPhone ?? []);
  const addresses = orders.map(({ businessName, deliveryAddress, createdAt }) => ({
    businessName,
    address: deliveryAddress as Address,
    lastUsedAt: createdAt,
  }));
  return {
    client: {
      ...client,
      notes,
      contacts,
      sites: record.sites.map((site) => ({ ...site, address: site.address as Address })),
      licenceNumber,
      licenceCheck: checkedOn && checkedBy ? { checkedOn, checkedBy } : null,
      phones: firstOfEach(phones, (phone) => phone.replace(/\D/g, '')),
      addresses: firstOfEach(addresses, ({ address }) => fold(`${address.line1}\n${address.postcode}`)),
    },
  };
}

export const getClient = defineOperation({
  route: 'GET /clients/:clientId',
  summary: 'Get a client, with their contacts, sites, spend and deposit balance',
  description: 'Their orders are at `GET /orders?teamId&clientId`.',
  access: clientReader,
  input: z.object({ clientId: id }),
  output: clientReply,
  run: ({ input, team }) => viewClient(team, input.clientId),
});
