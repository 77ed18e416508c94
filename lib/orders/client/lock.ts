import type { Transaction } from '#lib/core/db.ts';
import { notFound } from '#lib/core/errors.ts';
import type { Client } from '#prisma/client/client.ts';

/** Takes a client's lock, which comes before those of its orders. A client that was merged away meanwhile is a 404. */
export async function lockClient(tx: Transaction, clientId: string): Promise<Client> {
  await tx.$executeRaw`SELECT 1 FROM "Client" WHERE id = ${clientId}::uuid FOR NO KEY UPDATE`;
  const client = await tx.client.findUnique({ where: { id: clientId } });
  if (!client) throw notFound('client');
  return client;
}

/** Locks the clients of some orders, in id order. For an order that is not yet placed, that is its buyer's client. */
export async function lockClientsOf(tx: Transaction, orderIds: string[]): Promise<void> {
  for (;;) {
    const [{ isLocked }] = await tx.$queryRaw<[{ isLocked: boolean }]>`
      WITH wanted AS MATERIALIZED (
        SELECT DISTINCT coalesce(o."clientId", (
          SELECT "clientId" FROM "ClientLogin" l WHERE l."userId" = o."buyerId" AND l."teamId" = o."teamId"
        )) AS id FROM "Order" o WHERE o.id = ANY(${orderIds}::uuid[])
      ), locked AS MATERIALIZED (
        SELECT id FROM "Client" WHERE id = ANY(ARRAY(SELECT id FROM wanted)) ORDER BY id FOR NO KEY UPDATE
      )
      SELECT (SELECT count(*) FROM locked) = (SELECT count(id) FROM wanted) AS "isLocked"`;
    // If one was merged away while this waited, its orders now belong to a client that is still to be locked.
    if (isLocked) return;
  }
}
