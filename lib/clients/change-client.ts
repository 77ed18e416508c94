import type { z } from 'zod';
import type { ActorTeam } from '#lib/core/caller.ts';
import { transaction, type Transaction } from '#lib/core/db.ts';
import { lockClient } from '#lib/orders/client/lock.ts';
import type { Client } from '#prisma/client/client.ts';
import { viewClient } from './get-client.ts';
import type { clientReply } from './schemas.ts';

/** Makes a change under the client's lock, and replies with the client as it then is. */
export async function changeClient(
  team: ActorTeam,
  clientId: string,
  change: (tx: Transaction, client: Client) => Promise<unknown>,
): Promise<z.input<typeof clientReply>> {
  await transaction(async (tx) => change(tx, await lockClient(tx, clientId)));
  return viewClient(team, clientId);
}
