import { z } from 'zod';
import { now } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { signedIn } from './access.ts';

const twoStep = z
  .object({
    isOn: z.boolean(),
    isNeeded: z.boolean().describe('You are platform staff, and have none of those powers until it is on'),
    recoveryCodesLeft: z.int(),
  })
  .meta({ id: 'TwoStep' });

export type TwoStep = z.output<typeof twoStep>;

export const getSecurity = defineOperation({
  route: 'GET /me/security',
  summary: 'Get the state of your two-step sign-in, and any change of email that is waiting',
  access: signedIn,
  input: z.object({}),
  output: z.object({ twoStep, pendingEmail: z.string().nullable() }),
  async run({ actor }) {
    const { twoStepSince, twoStepSecret, emailLinks } = await db().user.findUniqueOrThrow({
      where: { id: actor.id },
      include: { twoStepSecret: true, emailLinks: { where: { purpose: 'change_email', expiresAt: { gt: now() } } } },
    });
    return {
      twoStep: {
        isOn: twoStepSince !== null,
        isNeeded: actor.needsTwoStep ?? false,
        recoveryCodesLeft: twoStepSecret?.recoveryCodeHashes.length ?? 0,
      },
      pendingEmail: emailLinks[0]?.newEmail ?? null,
    };
  },
});
