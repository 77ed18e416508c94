import { listPage, listParams } from '#sandbox/stripe/api/lists.ts';
import { currency, integer, mergeMetadata, metadata, text } from '#sandbox/stripe/api/params.ts';
import { defineRoute, type ParamsOf, retrieveRoute } from '#sandbox/stripe/api/route.ts';
import { existing, invalidRequest } from '#sandbox/stripe/errors.ts';
import { newId } from '#sandbox/stripe/ids.ts';
import { checkNotTooLarge, formatMoney } from '#sandbox/stripe/money.ts';
import type { Charge, Transfer } from '#sandbox/stripe/objects.ts';
import type { World } from '#sandbox/stripe/world.ts';
import { checkCanReceiveTransfers } from './accounts.ts';
import { moveMoney, PLATFORM } from './balance.ts';
import { emit } from './events.ts';
import { reversalsOf } from './transfer-reversals.ts';

type TransferOrder = Pick<
  Transfer,
  'amount' | 'currency' | 'description' | 'destination' | 'metadata' | 'source_transaction' | 'transfer_group'
>;

export function sendTransfer(world: World, order: TransferOrder): Transfer {
  const id = newId('tr');
  const transfer = world.transfers.save({
    id,
    object: 'transfer',
    ...order,
    amount_reversed: 0,
    created: world.clock.now(),
    destination_payment: newId('py'),
    livemode: false,
    reversals: reversalsOf(world, id),
    reversed: false,
  });
  moveMoney(world, transfer, { from: PLATFORM, to: transfer.destination });
  emit(world, 'transfer.created', transfer);
  return transfer;
}

const createParams = {
  amount: integer(1),
  currency,
  description: text.optional(),
  destination: text,
  metadata,
  source_transaction: text.optional(),
  transfer_group: text.optional(),
};
type CreateParams = ParamsOf<typeof createParams>;

function createTransfer(world: World, params: CreateParams): Transfer {
  checkNotTooLarge(params.amount, params.currency, 'amount');
  checkCanReceiveTransfers(world, params.destination, 'destination');
  const source = params.source_transaction ? fundingCharge(world, params.source_transaction, params) : null;
  if (!source && world.platformFunds.get().short) {
    throw invalidRequest('You have insufficient available funds in your Stripe account.', {
      code: 'balance_insufficient',
    });
  }
  return sendTransfer(world, {
    amount: params.amount,
    currency: params.currency,
    description: params.description ?? null,
    destination: params.destination,
    metadata: mergeMetadata(params.metadata),
    source_transaction: source?.id ?? null,
    transfer_group: source?.transfer_group ?? params.transfer_group ?? null,
  });
}

function fundingCharge(world: World, chargeId: string, params: CreateParams): Charge {
  const param = 'source_transaction';
  const charge = existing(world.charges, chargeId, param);
  if (charge.currency !== params.currency) {
    throw invalidRequest(`The currency of the transfer must be that of its source (${charge.currency}).`, { param });
  }
  if (charge.transfer_group && params.transfer_group && charge.transfer_group !== params.transfer_group) {
    throw invalidRequest(`The source transaction already has the transfer_group ${charge.transfer_group}.`, { param });
  }
  const alreadySent = world.transfers
    .find({ where: { source_transaction: charge.id } })
    .reduce((total, transfer) => total + transfer.amount - transfer.amount_reversed, 0);
  if (alreadySent + params.amount > charge.amount_captured) {
    const limit = formatMoney(charge.amount_captured, charge.currency);
    throw invalidRequest(`Transfers using this transaction as a source must not exceed ${limit}.`, { param });
  }
  return charge;
}

export const transferRoutes = [
  defineRoute({ pattern: 'POST /v1/transfers', params: createParams, returns: 'transfers', run: createTransfer }),
  retrieveRoute('GET /v1/transfers/:id', 'transfers'),
  defineRoute({
    pattern: 'GET /v1/transfers',
    params: { ...listParams, destination: text.optional(), transfer_group: text.optional() },
    returns: { data: 'transfers' },
    run: (world, { destination, transfer_group, ...page }) =>
      listPage(world.transfers, '/v1/transfers', page, { destination, transfer_group }),
  }),
];
