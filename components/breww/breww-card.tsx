import { Warehouse } from 'lucide-react';
import type { ReactNode } from 'react';
import { IntegrationCard } from '#components/integrations/integration-card.tsx';
import { ButtonLink } from '#components/ui/button.tsx';
import { Link } from '#components/ui/link.tsx';
import { canManage } from '#lib/accounts/roles.ts';
import { load } from '#lib/api/pages.ts';
import { getBrewwStatus, type BrewwStatus } from '#lib/breww/status.ts';
import type { ActorTeam } from '#lib/core/caller.ts';
import { plural } from '#lib/core/format.ts';
import { ConnectBreww, DisconnectBreww, type ConnectionProps } from './key-dialogs.tsx';
import { OrdersErrorNotice } from './orders-error-notice.tsx';
import { RunProgress } from './run-progress.tsx';
import { BREWW_PATH } from './run-words.ts';
import { SyncNow } from './sync-now.tsx';

const STATES = {
  connected: { label: 'Connected', tone: 'success' },
  broken: { label: 'Needs a new key', tone: 'danger' },
  disconnected: { label: 'Not connected', tone: 'neutral' },
} as const;

function explain({ state, linkedBeers, linkedFormats }: BrewwStatus): string {
  if (state === 'disconnected') return 'Bring in your beers, prices and stock from Breww, and keep the stock in step.';
  if (state === 'broken') return 'Syncing has stopped, so the stock in your shop may be out of date.';
  if (linkedBeers === 0) return 'Import your beers to start selling them.';
  return `Keeping stock in step for ${plural(linkedBeers, 'beer')}, in ${plural(linkedFormats, 'format')}.`;
}

function Actions({ teamId, status }: ConnectionProps): ReactNode {
  return (
    <>
      {status.state === 'connected' && (
        <>
          <ButtonLink href={`${BREWW_PATH}/import`} variant={status.linkedBeers ? 'secondary' : 'primary'}>
            Import beers
          </ButtonLink>
          {status.linkedBeers > 0 && <SyncNow teamId={teamId} />}
        </>
      )}
      <ConnectBreww teamId={teamId} status={status} />
      {status.state !== 'disconnected' && <DisconnectBreww teamId={teamId} />}
    </>
  );
}

export async function BrewwCard({ team, linked = true }: { team: ActorTeam; linked?: boolean }): Promise<ReactNode> {
  const card = { name: 'Breww', purpose: 'Beers, prices and stock', icon: <Warehouse />, timeZone: team.timeZone };
  if (!canManage(team)) {
    return (
      <IntegrationCard {...card} state={{ label: 'Read-only', tone: 'neutral' }}>
        <p>Only an owner or admin can see and change the connection to Breww.</p>
      </IntegrationCard>
    );
  }
  const { status } = await load(getBrewwStatus, { teamId: team.id });
  return (
    <IntegrationCard
      {...card}
      state={STATES[status.state]}
      businessName={status.businessName}
      checkName="sync"
      lastChecked={status.lastSyncAt}
      lastError={status.lastError}
      actions={<Actions teamId={team.id} status={status} />}
    >
      <p>
        {explain(status)} Orders taken here are not written into Breww, so record them there yourself.{' '}
        {linked && status.state !== 'disconnected' && (
          <Link href={BREWW_PATH} className="link">
            Sync settings and history
          </Link>
        )}
      </p>
      {status.state === 'connected' && <OrdersErrorNotice reason={status.ordersError} />}
      {status.running.map((run) => (
        <RunProgress key={run.id} run={run} />
      ))}
    </IntegrationCard>
  );
}
