import { z } from 'zod';
import { teamManager, type TeamGrant } from '#lib/accounts/access.ts';
import type { LiveSubscription } from '#lib/billing/sync/read-subscription.ts';
import { billing, viewBilling } from '#lib/billing/view-billing.ts';
import { id } from '#lib/core/fields.ts';
import type { Operation } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { withSubscription } from './current-subscription.ts';

const input = z.object({ teamId: id });

/** Builds the shared parts of an operation that changes a team's subscription and replies with the team's billing. */
export function subscriptionAction(
  act: (subscription: LiveSubscription, teamId: string) => Promise<void>,
): Omit<Operation<typeof input, typeof billing, TeamGrant>, 'route' | 'summary'> {
  return {
    access: teamManager,
    rateLimit: [RATES.billing],
    input,
    output: billing,
    async run({ team }) {
      await withSubscription(team.id, (subscription) => act(subscription, team.id));
      return viewBilling(team.id);
    },
  };
}
