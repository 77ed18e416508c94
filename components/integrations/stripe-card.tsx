'use client';

import { ArrowUpRight, CreditCard } from 'lucide-react';
import { useEffect, useEffectEvent, useState, type ReactNode } from 'react';
import { leaveFor } from '#components/account/leave-for.ts';
import { Button } from '#components/ui/button.tsx';
import { errorMessage } from '#components/ui/form-error.ts';
import { Link } from '#components/ui/link.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { useAction } from '#components/ui/use-action.ts';
import { canManage } from '#lib/accounts/roles.ts';
import { api } from '#lib/api/client.ts';
import type { ActorTeam } from '#lib/core/caller.ts';
import type { ConnectAccount } from '#lib/payments/connect/status.ts';
import { IntegrationCard } from './integration-card.tsx';
import { STRIPE_STATES } from './stripe-states.ts';

interface StripeCardProps {
  team: ActorTeam;
  account: ConnectAccount;
  /** How Stripe sent the user back: `return` from onboarding, or `refresh` from a link that was spent. */
  arrival?: string | string[];
}

async function goToStripe(teamId: string, { state }: ConnectAccount): Promise<void> {
  if (state === 'not_started') await api.createConnectAccount({ teamId });
  const { url } = await (state === 'active' ? api.createDashboardLink({ teamId }) : api.createAccountLink({ teamId }));
  await leaveFor(url);
}

function ArrivalNotice({
  arrival,
  account,
  checking,
}: Omit<StripeCardProps, 'team'> & { checking: boolean }): ReactNode {
  const active = account.state === 'active';
  if (arrival === 'refresh' && !active) {
    return (
      <Notice title="That Stripe link has expired">Each link works once. The button below gets you a new one.</Notice>
    );
  }
  if (arrival !== 'return') return null;
  if (active) {
    return (
      <Notice tone="success" role="status" title="You can take payments">
        Clients can now order{' '}
        <Link href="/beers" className="link">
          your published beers
        </Link>
        .
      </Notice>
    );
  }
  return (
    <Notice
      tone={checking ? 'info' : 'warning'}
      role="status"
      title={checking ? 'Checking with Stripe…' : 'Set-up is not finished yet'}
    />
  );
}

export function StripeCard({ team, account, arrival }: StripeCardProps): ReactNode {
  const state = STRIPE_STATES[account.state];
  const editable = canManage(team);
  const checkable = editable && account.state !== 'off' && account.accountId !== null;
  const [lastCheck, setLastCheck] = useState<{ error?: string }>();
  const open = useAction(() => goToStripe(team.id, account));
  const check = useAction(() =>
    api.syncConnectAccount({ teamId: team.id }).then(
      () => setLastCheck({}),
      (error: unknown) => setLastCheck({ error: errorMessage(error) }),
    ),
  );

  // Coming back from Stripe does not prove that onboarding was finished.
  const checkOnArrival = checkable && arrival === 'return';
  const runCheck = useEffectEvent(check.run);
  useEffect(() => {
    if (checkOnArrival) runCheck();
  }, [checkOnArrival]);

  return (
    <IntegrationCard
      name="Stripe"
      purpose="Card payments and payouts"
      icon={<CreditCard />}
      state={state}
      businessName={account.accountId && team.name}
      lastChecked={account.checkedAt}
      lastError={lastCheck?.error}
      timeZone={team.timeZone}
      actions={
        editable &&
        state.action && (
          <>
            <Button
              variant={account.state === 'active' ? 'secondary' : 'primary'}
              pending={open.pending}
              onClick={() => open.run()}
            >
              {state.action}
              <ArrowUpRight aria-hidden />
            </Button>
            {checkable && (
              <Button variant="ghost" pending={check.pending} onClick={() => check.run()}>
                Check again
              </Button>
            )}
          </>
        )
      }
    >
      {checkable && <ArrivalNotice arrival={arrival} account={account} checking={check.pending || !lastCheck} />}
      <p>
        {account.offMessage} {state.explanation}
      </p>
      {account.state === 'active' && !account.payoutsEnabled && (
        <Notice tone="warning" title="Payouts are paused">
          You can take orders, but Stripe is holding the money. Its dashboard says why.
        </Notice>
      )}
    </IntegrationCard>
  );
}
