import { z } from 'zod';
import type { Transaction } from '#lib/core/db.ts';
import { AppError, fieldError, notFound } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { MAIN_SITE_FIRST, MAX_SITES, placeOf } from '#lib/orders/client/sites.ts';
import type { Address } from '#lib/orders/schemas.ts';
import type { ClientSite } from '#prisma/client/client.ts';
import { clientManager } from './access.ts';
import { changeClient } from './change-client.ts';
import { clientReply, siteFields } from './schemas.ts';

const siteChanges = siteFields.partial();

const sitesOf = (tx: Transaction, clientId: string): Promise<ClientSite[]> =>
  tx.clientSite.findMany({ where: { clientId }, orderBy: MAIN_SITE_FIRST });

const siteAt = (sites: ClientSite[], address: Address): ClientSite | undefined =>
  sites.find((site) => placeOf(site.address) === placeOf(address));

const placeTaken = (): AppError =>
  fieldError('address.line1', 'They already have a site at that address.', 'duplicate');

async function addSite(
  tx: Transaction,
  clientId: string,
  sites: ClientSite[],
  { isMain, ...fields }: z.output<typeof siteFields>,
): Promise<void> {
  if (siteAt(sites, fields.address)) throw placeTaken();
  if (sites.length >= MAX_SITES) throw new AppError('limit_reached', `A client can have at most ${MAX_SITES} sites.`);
  if (isMain) await tx.clientSite.updateMany({ where: { clientId }, data: { isDefault: false } });
  await tx.clientSite.createMany({ data: { ...fields, clientId, isDefault: isMain ?? sites.length === 0 } });
}

async function editSite(
  tx: Transaction,
  { id, clientId }: ClientSite,
  { isMain, ...fields }: z.output<typeof siteChanges>,
): Promise<void> {
  if (isMain) await tx.clientSite.updateMany({ where: { clientId }, data: { isDefault: false } });
  await tx.clientSite.updateMany({ where: { id }, data: { ...fields, isDefault: isMain, addedById: null } });
}

/** Makes this the address of a locked client's main site. A site that is already there becomes the main one. */
export async function setMainAddress(tx: Transaction, clientId: string, address: Address | null): Promise<void> {
  const sites = await sitesOf(tx, clientId);
  const [main] = sites;
  if (!address) return void (main && (await tx.clientSite.delete({ where: { id: main.id } })));
  // A site that is first only for being the last delivered to is another place, and is kept.
  const site = siteAt(sites, address) ?? (main?.isDefault ? main : undefined);
  const fields = { address: { ...address, line2: address.line2 ?? null }, isMain: true } as const;
  await (site ? editSite(tx, site, fields) : addSite(tx, clientId, sites, fields));
}

export const addClientSite = defineOperation({
  route: 'POST /clients/:clientId/sites',
  summary: "Add a place that a client's beer goes to",
  status: 201,
  access: clientManager,
  input: siteFields.extend({ clientId: id }),
  output: clientReply,
  run: ({ input: { clientId, ...fields }, team }) =>
    changeClient(team, clientId, async (tx) => addSite(tx, clientId, await sitesOf(tx, clientId), fields)),
});

export const updateClientSite = defineOperation({
  route: 'PATCH /clients/:clientId/sites/:siteId',
  summary: "Change one of a client's sites",
  description: 'Orders already placed keep their address. From now on, orders in the shop do not change this site.',
  access: clientManager,
  input: siteChanges.extend({ clientId: id, siteId: id }),
  output: clientReply,
  run: ({ input: { clientId, siteId, ...changes }, team }) =>
    changeClient(team, clientId, async (tx) => {
      const sites = await sitesOf(tx, clientId);
      const site = sites.find((one) => one.id === siteId);
      if (!site) throw notFound('site');
      const others = sites.filter((one) => one !== site);
      if (changes.address && siteAt(others, changes.address)) throw placeTaken();
      await editSite(tx, site, changes);
    }),
});

export const removeClientSite = defineOperation({
  route: 'DELETE /clients/:clientId/sites/:siteId',
  summary: "Remove one of a client's sites",
  description: 'Orders already placed keep their address.',
  access: clientManager,
  input: z.object({ clientId: id, siteId: id }),
  output: clientReply,
  run: ({ input: { clientId, siteId }, team }) =>
    changeClient(team, clientId, async (tx) => {
      const { count } = await tx.clientSite.deleteMany({ where: { id: siteId, clientId } });
      if (count === 0) throw notFound('site');
    }),
});
