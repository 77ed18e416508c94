import { z } from 'zod';
import { managerOfNamedOrOnlyTeam, optionalTeamId } from '#lib/accounts/access.ts';
import { clearOperatorAlert } from '#lib/accounts/operator-alerts.ts';
import { db } from '#lib/core/db.ts';
import { email } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { createOnce } from '#lib/stripe/calls.ts';
import { stripeV2 } from '#lib/stripe/client.ts';
import { callerMetadata } from '#lib/stripe/metadata.ts';
import { accountParams } from './account-params.ts';
import { explainRefusal, SET_UP_ALERT } from './explain-refusal.ts';

async function accountIdOf(teamId: string): Promise<string | null> {
  return (await db().team.findUniqueOrThrow({ where: { id: teamId } })).stripeAccountId;
}

export const createConnectAccount = defineOperation({
  route: 'POST /stripe/connect/accounts',
  summary: "Create a brewery's Stripe account, or give the one it has",
  status: 201,
  access: managerOfNamedOrOnlyTeam,
  rateLimit: [RATES.stripeAccount],
  input: z.object({ teamId: optionalTeamId, email: email.optional(), metadata: callerMetadata }),
  output: z.object({ accountId: z.string() }),
  async run({ input, actor, team }) {
    const existing = await accountIdOf(team.id);
    if (existing) return { accountId: existing };
    const params = accountParams(team, input.email ?? actor.email, input.metadata);
    const account = await createOnce(`account:${team.id}`, (options) =>
      stripeV2().core.accounts.create(params, options),
    ).catch((error: unknown) => explainRefusal(error, team));
    await db().team.updateMany({
      where: { id: team.id, stripeAccountId: null },
      data: { stripeAccountId: account.id },
    });
    await clearOperatorAlert(db(), SET_UP_ALERT);
    return { accountId: (await accountIdOf(team.id)) ?? account.id };
  },
});
