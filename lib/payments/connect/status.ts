import { z } from 'zod';
import { teamManager, teamMember } from '#lib/accounts/access.ts';
import { config } from '#lib/core/config.ts';
import { db } from '#lib/core/db.ts';
import { id, time } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { PAYMENTS_OFF } from '#lib/stripe/client.ts';
import type { Team } from '#prisma/client/client.ts';
import { syncAccount } from './sync-account.ts';

const connectState = z.enum(['off', 'not_started', 'incomplete', 'restricted', 'active']).meta({ id: 'ConnectState' });

const reply = z
  .object({
    account: z.object({
      accountId: z.string().nullable(),
      state: connectState,
      offMessage: z.string().nullable(),
      takesPayments: z.boolean(),
      payoutsEnabled: z.boolean(),
      checkedAt: time.nullable(),
    }),
  })
  .meta({ id: 'ConnectAccountReply' });

export type ConnectAccount = z.output<typeof reply>['account'];

function stateOf(team: Team): z.output<typeof connectState> {
  if (!config().stripe) return 'off';
  if (!team.stripeAccountId) return 'not_started';
  if (team.takesPayments) return 'active';
  return team.stripeDetailsSubmitted ? 'restricted' : 'incomplete';
}

async function statusOf(teamId: string): Promise<z.input<typeof reply>> {
  const team = await db().team.findUniqueOrThrow({ where: { id: teamId } });
  const state = stateOf(team);
  const offMessage = state === 'off' ? PAYMENTS_OFF : null;
  return { account: { ...team, accountId: team.stripeAccountId, state, offMessage, checkedAt: team.stripeReadAt } };
}

export const getConnectAccount = defineOperation({
  route: 'GET /stripe/connect/account',
  summary: 'Say whether a brewery can take payments',
  access: teamMember,
  input: z.object({ teamId: id }),
  output: reply,
  run: ({ team }) => statusOf(team.id),
});

export const syncConnectAccount = defineOperation({
  route: 'POST /stripe/connect/account/sync',
  summary: "Read a brewery's account from Stripe again",
  description: 'Coming back from onboarding does not prove that it was finished. This does.',
  access: teamManager,
  rateLimit: [RATES.stripeAccount],
  input: z.object({ teamId: id }),
  output: reply,
  async run({ team }) {
    const { accountId } = (await statusOf(team.id)).account;
    if (accountId) await syncAccount(accountId);
    return statusOf(team.id);
  },
});
