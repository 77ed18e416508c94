import { listPage, pageParams } from '#sandbox/stripe/api/lists.ts';
import { boolean, integer, mergeMetadata, metadata, text } from '#sandbox/stripe/api/params.ts';
import { defineRoute, type ParamsOf } from '#sandbox/stripe/api/route.ts';
import { existing, invalidRequest } from '#sandbox/stripe/errors.ts';
import { newId } from '#sandbox/stripe/ids.ts';
import { formatMoney } from '#sandbox/stripe/money.ts';
import type { List, Transfer, TransferReversal } from '#sandbox/stripe/objects.ts';
import type { World } from '#sandbox/stripe/world.ts';
import { refundFeeShare } from './application-fees.ts';
import { availableTo, moveMoney, PLATFORM } from './balance.ts';
import { emit } from './events.ts';

export function reverseTransfer(
  world: World,
  transfer: Transfer,
  order: Pick<TransferReversal, 'amount' | 'metadata' | 'source_refund'>,
): TransferReversal {
  const { id, currency } = transfer;
  const left = transfer.amount - transfer.amount_reversed;
  if (left === 0) throw invalidRequest(`The transfer ${id} is already fully reversed.`);
  if (order.amount > left) {
    const message = `Reversal amount (${formatMoney(order.amount, currency)}) is greater than unreversed amount on transfer (${formatMoney(left, currency)})`;
    throw invalidRequest(message, { param: 'amount' });
  }
  const reversal = world.reversals.save({
    id: newId('trr'),
    object: 'transfer_reversal',
    ...order,
    created: world.clock.now(),
    currency,
    transfer: id,
  });
  moveMoney(world, reversal, { from: transfer.destination, to: PLATFORM });
  const updated = world.transfers.save({
    ...transfer,
    amount_reversed: transfer.amount_reversed + order.amount,
    reversals: reversalsOf(world, id),
    reversed: order.amount === left,
  });
  emit(world, 'transfer.reversed', updated);
  return reversal;
}

/** A reversal and its fee refund count together, so this is called after both, and throwing undoes them. */
export function checkAccountCovers(world: World, { destination, currency }: Transfer, stillToReverse = 0): void {
  const { pending, reserves } = world.balanceRules.get(destination) ?? {};
  const isCovered = reserves || (!pending && availableTo(world, destination, currency) >= stillToReverse);
  if (isCovered && !world.accountsInDebt.get(destination)) return;
  const message = 'The recipient of this transfer does not have sufficient funds to reverse this amount.';
  throw invalidRequest(message, { code: 'balance_insufficient' });
}

export function reversalsOf(
  world: World,
  transfer: string,
  page: ParamsOf<typeof pageParams> = {},
): List<TransferReversal> {
  return listPage(world.reversals, `/v1/transfers/${transfer}/reversals`, page, { transfer });
}

export const reversalRoutes = [
  defineRoute({
    pattern: 'POST /v1/transfers/:id/reversals',
    params: {
      amount: integer(1).optional(),
      description: text.optional(),
      metadata,
      refund_application_fee: boolean.optional(),
    },
    returns: 'reversals',
    run(world, params, { id }) {
      const transfer = existing(world.transfers, id);
      const left = transfer.amount - transfer.amount_reversed;
      const amount = params.amount ?? left;
      const order = { amount, metadata: mergeMetadata(params.metadata), source_refund: null };
      const reversal = reverseTransfer(world, transfer, order);
      if (params.refund_application_fee) {
        // Only the transfer that a capture made carries the charge's fee.
        const source = world.charges.get(transfer.source_transaction ?? '');
        refundFeeShare(world, source?.transfer === id ? source : undefined, amount, amount === left);
      }
      checkAccountCovers(world, transfer);
      return reversal;
    },
  }),
  defineRoute({
    pattern: 'GET /v1/transfers/:id/reversals',
    params: pageParams,
    returns: { data: 'reversals' },
    run: (world, page, { id }) => reversalsOf(world, existing(world.transfers, id).id, page),
  }),
];
