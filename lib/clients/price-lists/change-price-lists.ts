import { z } from 'zod';
import { teamManager } from '#lib/accounts/access.ts';
import { priceListManager } from '#lib/clients/access.ts';
import { lockClientList } from '#lib/clients/lock-client-list.ts';
import { MAX_DISCOUNT_BPS, MAX_PRICE_LISTS } from '#lib/clients/vocabulary.ts';
import { audit, describeChanges, type Watched } from '#lib/core/audit.ts';
import { transaction, unlessDuplicate, type Transaction } from '#lib/core/db.ts';
import { AppError, fieldError, notFound } from '#lib/core/errors.ts';
import { id, line } from '#lib/core/fields.ts';
import { formatPercent, plural } from '#lib/core/format.ts';
import { defineOperation, noContent } from '#lib/core/operation.ts';
import { presentPriceList, priceListReply, withCounts, type PriceList } from './schemas.ts';
import { priceChanges, setPrices } from './set-prices.ts';

const name = line(80);
const discountBps = z
  .int()
  .min(0, 'Cannot be negative.')
  .max(MAX_DISCOUNT_BPS, `Must be at most ${formatPercent(MAX_DISCOUNT_BPS)}.`)
  .describe('1000 is 10% off');

const WATCHED: Watched<Pick<PriceList, 'name' | 'discountBps'>> = {
  name: ['the name'],
  discountBps: ['the discount', formatPercent],
};

const nameTaken = (): AppError => fieldError('name', 'You already have a price list with that name.', 'duplicate');

async function readList(tx: Transaction, priceListId: string): Promise<PriceList> {
  const row = await tx.priceList.findUnique({ where: { id: priceListId }, include: withCounts });
  if (!row) throw notFound('price list');
  return presentPriceList(row);
}

export const createPriceList = defineOperation({
  route: 'POST /price-lists',
  summary: 'Make a price list',
  description: 'Give it to a client with `PATCH /clients/:clientId`.',
  status: 201,
  access: teamManager,
  input: z.object({ teamId: id, name, discountBps: discountBps.default(0), prices: priceChanges.default([]) }),
  output: priceListReply,
  run: ({ input: { prices, ...data }, team }) =>
    transaction(async (tx) => {
      await lockClientList(tx, team.id);
      if ((await tx.priceList.count({ where: { teamId: team.id } })) >= MAX_PRICE_LISTS) {
        throw new AppError('limit_reached', `A team can have at most ${MAX_PRICE_LISTS} price lists.`);
      }
      const list = await unlessDuplicate(tx.priceList.create({ data }), nameTaken);
      await audit(
        tx,
        team.id,
        'prices',
        `Added the price list ${list.name}, at ${formatPercent(list.discountBps)} off`,
      );
      await setPrices(tx, list, prices);
      return { priceList: await readList(tx, list.id) };
    }),
});

export const updatePriceList = defineOperation({
  route: 'PATCH /price-lists/:priceListId',
  summary: "Change a price list's name, discount or prices",
  description: 'Its clients see the change at once. Orders already placed keep their prices.',
  access: priceListManager,
  input: z.object({
    priceListId: id,
    name: name.optional(),
    discountBps: discountBps.optional(),
    prices: priceChanges.optional(),
  }),
  output: priceListReply,
  run: ({ input: { priceListId, prices = [], ...data }, team }) =>
    transaction(async (tx) => {
      await lockClientList(tx, team.id);
      const before = await readList(tx, priceListId);
      const after = await unlessDuplicate(tx.priceList.update({ where: { id: priceListId }, data }), nameTaken);
      await audit(tx, team.id, 'prices', ...describeChanges(WATCHED, before, after, `the price list ${before.name}`));
      await setPrices(tx, after, prices);
      return { priceList: await readList(tx, priceListId) };
    }),
});

export const deletePriceList = defineOperation({
  route: 'DELETE /price-lists/:priceListId',
  summary: 'Delete a price list',
  description: 'Its clients go back to the usual prices.',
  status: 204,
  access: priceListManager,
  input: z.object({ priceListId: id }),
  output: noContent,
  run: ({ input: { priceListId }, team }) =>
    transaction(async (tx) => {
      await lockClientList(tx, team.id);
      const list = await readList(tx, priceListId);
      await tx.priceList.delete({ where: { id: priceListId } });
      await audit(
        tx,
        team.id,
        'prices',
        `Deleted the price list ${list.name}, which had ${plural(list.clientCount, 'client')}`,
      );
    }),
});
