import type { Transaction } from '#lib/core/db.ts';
import type { Address } from '#lib/orders/schemas.ts';
import { creditPlaces } from '#lib/receivables/change-terms.ts';
import type { Client, ClientSite, PriceList } from '#prisma/client/client.ts';

export type KnownSite = Omit<ClientSite, 'address'> & { address: Address };

/** `email` and `contactName` are as the brewery sees them, so those of a login count as no change. */
export type KnownClient = Client & { sites: KnownSite[] };

/** An import is compared with these records, archived clients included. */
export interface ClientList {
  clients: KnownClient[];
  priceLists: PriceList[];
  /** How many more clients the plan lets have credit terms. */
  spareCreditPlaces: number;
}

export async function loadClientList(tx: Transaction, teamId: string): Promise<ClientList> {
  const rows = await tx.client.findMany({ where: { teamId }, orderBy: { id: 'asc' } });
  const sites = (await tx.clientSite.findMany({
    where: { client: { teamId } },
    orderBy: { id: 'asc' },
  })) as KnownSite[];
  const logins = await tx.$queryRaw<{ clientId: string; name: string; email: string }[]>`
    SELECT DISTINCT ON (l."clientId") l."clientId", u.name, u.email
    FROM "ClientLogin" l JOIN "User" u ON u.id = l."userId" WHERE l."teamId" = ${teamId}::uuid
    ORDER BY l."clientId", l."createdAt", l."userId"`;
  const sitesOf = Map.groupBy(sites, ({ clientId }) => clientId);
  const firstLogins = new Map(logins.map((login) => [login.clientId, login]));
  const { used, plan } = await creditPlaces(tx, teamId);
  return {
    clients: rows.map((row) => ({
      ...row,
      email: row.email ?? firstLogins.get(row.id)?.email ?? null,
      contactName: row.contactName ?? firstLogins.get(row.id)?.name ?? null,
      sites: sitesOf.get(row.id) ?? [],
    })),
    priceLists: await tx.priceList.findMany({ where: { teamId } }),
    spareCreditPlaces: Math.max(0, plan.creditClients - used),
  };
}
