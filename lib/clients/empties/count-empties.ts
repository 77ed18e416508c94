import { z } from 'zod';
import { clientManager } from '#lib/clients/access.ts';
import { audit } from '#lib/core/audit.ts';
import { dayOf, momentOf } from '#lib/core/calendar.ts';
import { now } from '#lib/core/clock.ts';
import { transaction } from '#lib/core/db.ts';
import { fieldError } from '#lib/core/errors.ts';
import { calendarDate, id, line } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { lockClient } from '#lib/orders/client/lock.ts';
import { heldEmpties } from './held-empties.ts';
import { empties } from './schemas.ts';
import { describeEmpties, eachKind, hasAny, MAX_COUNTED, MAX_REASON } from './vocabulary.ts';

const counted = z.int().min(0).max(MAX_COUNTED);

export const countEmpties = defineOperation({
  route: 'PUT /clients/:clientId/empties/count',
  summary: 'Set how many kegs and casks a client holds: an opening count, or a correction',
  description:
    'Include any that are on their way to the client, and leave out any that a driver has collected. No deposit is charged or refunded.',
  access: clientManager,
  input: z.object({
    clientId: id,
    kegs: counted,
    casks: counted,
    reason: line(MAX_REASON),
    outSince: calendarDate.optional().describe('Since when they have had any that this adds. By default, today.'),
  }),
  output: z.object({ held: empties }),
  async run({ input: { clientId, reason, outSince, ...held }, actor, team }) {
    const at = now();
    if (outSince && outSince > dayOf(at, team.timeZone)) throw fieldError('outSince', 'Cannot be in the future.');
    const since = outSince ? momentOf(outSince, team.timeZone) : at;
    await transaction(async (tx) => {
      const { name } = await lockClient(tx, clientId);
      const before = await heldEmpties(tx, clientId);
      const change = eachKind((kind) => held[kind] - before[kind]);
      await tx.emptiesMovement.createMany({
        data: {
          kind: 'counted',
          teamId: team.id,
          clientId,
          ...change,
          statedKegs: held.kegs,
          statedCasks: held.casks,
          outSince: hasAny(change) ? since : null,
          note: reason,
          actorName: actor.name,
          at,
        },
      });
      const figures = `from ${describeEmpties(before)} to ${describeEmpties(held)}`;
      await audit(tx, team.id, 'stock', `Set the empties at ${name} ${figures}: ${reason}`);
    });
    return { held };
  },
});
