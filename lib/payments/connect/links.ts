import { z } from 'zod';
import { withoutApiTokens, managerOfNamedOrOnlyTeam, optionalTeamId } from '#lib/accounts/access.ts';
import { db } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { ownUrl } from '#lib/core/urls.ts';
import { askStripe } from '#lib/stripe/calls.ts';
import { stripe } from '#lib/stripe/client.ts';

const address = z.string().min(1).max(2000).describe("A path, or a URL on Brewski's own origin");

// Both links lead to the bank details, so a leaked API token must not open them.
const payoutManager = withoutApiTokens(managerOfNamedOrOnlyTeam);

async function ownAccount(teamId: string, claimedId?: string): Promise<string> {
  const { stripeAccountId } = await db().team.findUniqueOrThrow({ where: { id: teamId } });
  if (claimedId && claimedId !== stripeAccountId)
    throw new AppError('forbidden', "That is not this team's Stripe account.");
  if (!stripeAccountId) throw new AppError('wrong_state', 'This team has no Stripe account yet.');
  return stripeAccountId;
}

export const createAccountLink = defineOperation({
  route: 'POST /stripe/connect/account-links',
  summary: "Get a single-use link to Stripe's onboarding",
  status: 201,
  access: payoutManager,
  rateLimit: [RATES.stripeAccount],
  input: z.object({
    teamId: optionalTeamId,
    accountId: z.string().max(255).optional(),
    refreshUrl: address.default('/integrations?stripe=refresh'),
    returnUrl: address.default('/integrations?stripe=return'),
    type: z
      .enum(['account_onboarding', 'account_update'])
      .default('account_onboarding')
      .describe('Both lead to the same form'),
  }),
  output: z.object({ url: z.string() }),
  async run({ input, team }) {
    const params = {
      account: await ownAccount(team.id, input.accountId),
      refresh_url: ownUrl('refreshUrl', input.refreshUrl),
      return_url: ownUrl('returnUrl', input.returnUrl),
      // An Express account has only this kind of link.
      type: 'account_onboarding' as const,
    };
    return askStripe(() => stripe().accountLinks.create(params));
  },
});

export const createDashboardLink = defineOperation({
  route: 'POST /stripe/connect/dashboard-links',
  summary: "Get a single-use link to the brewery's Stripe dashboard, for payouts and bank details",
  status: 201,
  access: payoutManager,
  rateLimit: [RATES.stripeAccount],
  input: z.object({ teamId: optionalTeamId }),
  output: z.object({ url: z.string() }),
  async run({ team }) {
    const accountId = await ownAccount(team.id);
    return askStripe(() => stripe().accounts.createLoginLink(accountId));
  },
});
