import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { currentTeam } from '#components/admin/current-team.ts';
import { ReadOnlyState } from '#components/admin/read-only-state.tsx';
import { BeerImport } from '#components/beers/import/beer-import.tsx';
import { ImportHelp } from '#components/beers/import/import-help.tsx';
import { PageHeader } from '#components/ui/page-header.tsx';
import { canManage } from '#lib/accounts/roles.ts';

export const metadata: Metadata = { title: 'Import beers' };

export default async function ImportBeersPage(): Promise<ReactNode> {
  const team = await currentTeam();
  return (
    <>
      <PageHeader
        title="Import beers"
        description="Add beers, or update prices and stock. You see every change before anything is saved."
        back={{ href: '/beers', label: 'Beers' }}
      />
      {canManage(team) ? (
        <BeerImport key={team.id} teamId={team.id}>
          <ImportHelp teamId={team.id} />
        </BeerImport>
      ) : (
        <ReadOnlyState action="import beers" />
      )}
    </>
  );
}
