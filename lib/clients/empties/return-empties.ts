import { z } from 'zod';
import { clientManager } from '#lib/clients/access.ts';
import { db, transaction, type Transaction } from '#lib/core/db.ts';
import { AppError, fieldError, notFound } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { formatMoney } from '#lib/core/format.ts';
import { sumOf } from '#lib/core/money.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { lockClient } from '#lib/orders/client/lock.ts';
import { idempotencyKey } from '#lib/orders/schemas.ts';
import { whyRefundFailed } from '#lib/payments/vocabulary.ts';
import { planReturn } from './plan-return.ts';
import { empties, expectedMinor, refundAmounts, returnedCount, returnReply } from './schemas.ts';
import { figuresOf, settleReturn, takeBack } from './take-back.ts';
import { hasAny, type Empties } from './vocabulary.ts';

const returnFields = z.object({
  clientId: id,
  kegs: returnedCount.default(0),
  casks: returnedCount.default(0),
  beyondDeposits: z
    .boolean()
    .default(false)
    .describe(
      'Take every empty, even one with no deposit or one that was never counted. Without this, an empty whose ' +
        'deposit is not refunded is a 409.',
    ),
});

function requireSome(returned: Empties): void {
  if (!hasAny(returned)) throw fieldError('kegs', 'Say how many kegs or casks came back.');
}

/** Gives the figures that were recorded under a key, if any were. */
async function earlierFigures(tx: Transaction, clientId: string, key: string): Promise<string | null> {
  const refund = await tx.refund.findFirst({ where: { idempotencyKey: key, order: { clientId } } });
  if (refund) return refund.requestHash;
  const movement = await tx.emptiesMovement.findFirst({ where: { clientId, idempotencyKey: key } });
  return movement && figuresOf({ kegs: movement.statedKegs ?? 0, casks: movement.statedCasks ?? 0 });
}

function requireNoneFailed({ refunds }: z.input<typeof returnReply>): void {
  const failed = refunds.filter(({ status }) => status === 'failed');
  if (!failed[0]) return;
  const amount = formatMoney(sumOf(failed, (one) => one.amountMinor));
  const restOutcome = refunds.some(({ delayed }) => delayed) ? 'is waiting for funds' : 'was refunded';
  const rest = failed.length < refunds.length ? ` The rest ${restOutcome}.` : '';
  throw new AppError(
    'conflict',
    `${amount} could not be refunded, so those deposits are still held.${rest} ${whyRefundFailed(failed[0])}`,
  );
}

export const previewEmpties = defineOperation({
  route: 'GET /clients/:clientId/empties',
  summary: 'Say what recording these empties would refund',
  access: clientManager,
  input: returnFields.extend({
    collectionId: id.optional().describe('To preview confirming this collection of theirs, with these numbers'),
  }),
  output: z.object({
    ...refundAmounts,
    uncounted: empties.describe('How many more these are than the client is counted as holding'),
    isDisputed: z.boolean().describe('Some deposits would stay held, because their payment is being disputed'),
  }),
  async run({ input: { collectionId, ...input } }) {
    requireSome(input);
    if (!collectionId) return planReturn(db(), input);
    const visit = await db().emptiesCollection.findUnique({ where: { id: collectionId, clientId: input.clientId } });
    if (!visit) throw notFound('collection');
    return planReturn(db(), { ...input, beyondDeposits: true, visit });
  },
});

export const returnEmpties = defineOperation({
  route: 'POST /clients/:clientId/empties',
  summary: 'Record returned empties, and refund their deposits',
  description:
    'They come off the client’s count, which never falls below zero. The oldest deposits go back first, each to the ' +
    'card that paid it or, on account, as a credit note. The same `Idempotency-Key` gives the same refunds. With ' +
    '`beyondDeposits`, look for `failed` among them.',
  status: 201,
  transport: { headers: { idempotencyKey: 'Idempotency-Key' } },
  access: clientManager,
  input: returnFields.extend({ idempotencyKey, expectedMinor }),
  output: returnReply,
  async run({ input, actor, team }) {
    requireSome(input);
    const key = `empties:${input.idempotencyKey}`;
    await transaction(async (tx) => {
      await lockClient(tx, input.clientId);
      const earlier = await earlierFigures(tx, input.clientId, key);
      if (earlier === figuresOf(input)) return;
      if (earlier)
        throw new AppError('conflict', 'This was already recorded with different figures. Nothing more was refunded.');
      await takeBack(tx, { ...input, teamId: team.id, idempotencyKey: key, actorName: actor.name });
    });
    const reply = await settleReturn(input.clientId, key);
    if (!input.beyondDeposits) requireNoneFailed(reply);
    return reply;
  },
});
