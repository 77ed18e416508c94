import { z } from 'zod';
import { clientManager } from '#lib/clients/access.ts';
import { ordersHoldingDeposits } from '#lib/clients/deposits/held-deposits.ts';
import { transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { lockClient } from '#lib/orders/client/lock.ts';
import { idempotencyKey } from '#lib/orders/schemas.ts';
import { heldEmpties } from './held-empties.ts';
import { depositsOwed } from './plan-return.ts';
import { expectedMinor, returnReply } from './schemas.ts';
import { settleReturn, takeBack } from './take-back.ts';
import { hasAny } from './vocabulary.ts';

export const refundOwedDeposits = defineOperation({
  route: 'POST /clients/:clientId/deposits/refund-owed',
  summary: 'Refund the deposits on empties that are already back',
  description:
    'They are owed when a refund failed, or a dispute held them up. The count stays as it is. 409 if none is owed.',
  status: 201,
  transport: { headers: { idempotencyKey: 'Idempotency-Key' } },
  access: clientManager,
  input: z.object({ clientId: id, idempotencyKey, expectedMinor }),
  output: returnReply,
  async run({ input, actor, team }) {
    const { clientId } = input;
    const key = `owed:${input.idempotencyKey}`;
    await transaction(async (tx) => {
      await lockClient(tx, clientId);
      if (await tx.refund.count({ where: { idempotencyKey: key, order: { clientId } } })) return;
      const owed = depositsOwed(await ordersHoldingDeposits(tx, [clientId]), await heldEmpties(tx, clientId));
      if (!hasAny(owed)) throw new AppError('wrong_state', 'No deposit is owed on empties that have come back.');
      const by = { teamId: team.id, actorName: actor.name };
      await takeBack(tx, { ...input, ...owed, ...by, beyondDeposits: false, idempotencyKey: key });
    });
    return settleReturn(clientId, key);
  },
});
