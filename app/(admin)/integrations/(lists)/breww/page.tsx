import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { currentTeam } from '#components/admin/current-team.ts';
import { ReadOnlyState } from '#components/admin/read-only-state.tsx';
import { BrewwOverview } from '#components/breww/breww-overview.tsx';
import { PageHeader } from '#components/ui/page-header.tsx';
import { canManage } from '#lib/accounts/roles.ts';
import type { SearchParams } from '#lib/api/pages.ts';

export const metadata: Metadata = { title: 'Breww' };

export default async function BrewwPage({ searchParams }: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const team = await currentTeam();
  return (
    <>
      <PageHeader title="Breww" back={{ href: '/integrations', label: 'Integrations' }} />
      {canManage(team) ? (
        <BrewwOverview team={team} searchParams={await searchParams} />
      ) : (
        <ReadOnlyState action="look after Breww" />
      )}
    </>
  );
}
