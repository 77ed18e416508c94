import type { z } from 'zod';
import { teamManager } from '#lib/accounts/access.ts';
import { audit, describeChanges, type Watched } from '#lib/core/audit.ts';
import { now } from '#lib/core/clock.ts';
import { transaction, unlessDuplicate, type Transaction } from '#lib/core/db.ts';
import { AppError, fieldError } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { lockClient } from '#lib/orders/client/lock.ts';
import { changeTerms, giveUsualTerms } from '#lib/receivables/change-terms.ts';
import { Prisma, type Client } from '#prisma/client/client.ts';
import { clientManager } from './access.ts';
import { viewClient } from './get-client.ts';
import { lockClientList } from './lock-client-list.ts';
import { clientFields, clientReply } from './schemas.ts';
import { setMainAddress } from './sites.ts';
import { MAX_CLIENTS } from './vocabulary.ts';

const clientChanges = clientFields.partial();

const WATCHED: Watched<Client> = { name: ['the name'], billingName: ['the billing name'] };

const codeTaken = (): AppError => fieldError('accountCode', 'Another client has that code.', 'duplicate');

export function requireRoomForClients(total: number): void {
  if (total <= MAX_CLIENTS) return;
  const limit = MAX_CLIENTS.toLocaleString('en-GB');
  throw new AppError('limit_reached', `A brewery can keep at most ${limit} clients, archived ones included.`);
}

async function changePriceList(tx: Transaction, client: Client, priceListId: string | null): Promise<void> {
  const { id, teamId, name } = client;
  const ids = [client.priceListId, priceListId].filter((one) => one !== null);
  const lists = await tx.priceList.findMany({ where: { teamId, id: { in: ids } } });
  const [from, to] = [client.priceListId, priceListId].map((one) => lists.find((list) => list.id === one)?.name);
  if (priceListId && !to) {
    throw fieldError('priceListId', 'That is not one of your price lists. It may have been deleted.');
  }
  await tx.client.updateMany({ where: { id }, data: { priceListId } });
  await audit(
    tx,
    teamId,
    'prices',
    ...describeChanges({ list: ['the price list'] }, { list: from }, { list: to }, name),
  );
}

/** Applies what was entered to a locked client, which may have just been made. */
async function saveClient(tx: Transaction, before: Client, changes: z.output<typeof clientChanges>): Promise<Client> {
  const { deliveryAddress, billingAddress, priceListId, terms, creditLimitMinor, ...fields } = changes;
  const data = {
    ...fields,
    billingAddress: billingAddress === null ? Prisma.DbNull : billingAddress,
    // The name that a debt is in must not follow whatever the buyer next types at checkout.
    isNamedByBrewery: before.isNamedByBrewery || fields.name !== undefined || Boolean(terms),
  };
  const after = await unlessDuplicate(tx.client.update({ where: { id: before.id }, data }), codeTaken);
  if (priceListId !== undefined) await changePriceList(tx, after, priceListId);
  if (deliveryAddress !== undefined) await setMainAddress(tx, before.id, deliveryAddress);
  await changeTerms(tx, after, { terms, creditLimitMinor });
  return after;
}

export const createClient = defineOperation({
  route: 'POST /clients',
  summary: 'Add a client',
  description:
    'They need no login, and are sent nothing. Two clients may share a name or an email. Unless `terms` is null, they ' +
    'start with the brewery’s usual terms and limit, if it has any and its plan has room.',
  status: 201,
  access: teamManager,
  input: clientFields.extend({ teamId: id }),
  output: clientReply,
  async run({ input: { teamId, ...fields }, team }) {
    const clientId = await transaction(async (tx) => {
      await lockClientList(tx, teamId);
      requireRoomForClients((await tx.client.count({ where: { teamId } })) + 1);
      const client = await tx.client.create({ data: { teamId, name: fields.name, createdAt: now() } });
      await audit(tx, teamId, 'clients', `Added the client ${client.name}`);
      if (fields.terms !== null) await giveUsualTerms(tx, teamId, [client.id]);
      await saveClient(tx, await lockClient(tx, client.id), fields);
      return client.id;
    });
    return viewClient(team, clientId);
  },
});

export const updateClient = defineOperation({
  route: 'PATCH /clients/:clientId',
  summary: "Change a client's details",
  description:
    'Orders already placed keep their prices and addresses, and issued invoices do not change. Once you set the ' +
    'name, their orders in the shop no longer change it.',
  access: clientManager,
  input: clientChanges.extend({ clientId: id }),
  output: clientReply,
  async run({ input: { clientId, ...changes }, team }) {
    await transaction(async (tx) => {
      await lockClientList(tx, team.id);
      const before = await lockClient(tx, clientId);
      const after = await saveClient(tx, before, changes);
      // The address itself is left out, because the audit log outlives an erasure.
      const newEmail = before.email === after.email ? [] : [`Changed the email of ${after.name}`];
      await audit(tx, team.id, 'clients', ...describeChanges(WATCHED, before, after, before.name), ...newEmail);
    });
    return viewClient(team, clientId);
  },
});
