import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { currentTeam } from '#components/admin/current-team.ts';
import { BrewwCard } from '#components/breww/breww-card.tsx';
import { UnrecordedNotice } from '#components/breww/unrecorded-notice.tsx';
import { loadConnectAccount } from '#components/integrations/load-connect-account.ts';
import { StripeCard } from '#components/integrations/stripe-card.tsx';
import { PageHeader } from '#components/ui/page-header.tsx';
import type { SearchParams } from '#lib/api/pages.ts';

export const metadata: Metadata = { title: 'Integrations' };

export default async function IntegrationsPage({
  searchParams,
}: {
  searchParams: Promise<SearchParams>;
}): Promise<ReactNode> {
  const team = await currentTeam();
  return (
    <>
      <PageHeader title="Integrations" description="The services that your brewery is connected to." />
      <UnrecordedNotice team={team} />
      <div className="grid gap-6 md:grid-cols-2">
        <StripeCard team={team} account={await loadConnectAccount(team.id)} arrival={(await searchParams).stripe} />
        <BrewwCard team={team} />
      </div>
    </>
  );
}
