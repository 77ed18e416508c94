import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { currentTeam } from '#components/admin/current-team.ts';
import { ReadOnlyState } from '#components/admin/read-only-state.tsx';
import { loadContainers } from '#components/beers/load-containers.ts';
import { NewBeerForm } from '#components/beers/new-beer-form.tsx';
import { PageHeader } from '#components/ui/page-header.tsx';
import { canManage } from '#lib/accounts/roles.ts';
import { inputFromUrl, type SearchParams } from '#lib/api/pages.ts';
import { beerFields } from '#lib/catalog/schemas.ts';

export const metadata: Metadata = { title: 'Add a beer' };

const prefillable = { input: beerFields.pick({ name: true, style: true, targetAbv: true }) };

export default async function NewBeerPage({
  searchParams,
}: {
  searchParams: Promise<SearchParams>;
}): Promise<ReactNode> {
  const team = await currentTeam();
  const prefill = inputFromUrl(prefillable, await searchParams);
  return (
    <>
      <PageHeader title="Add a beer" back={{ href: '/beers', label: 'Beers' }} />
      {canManage(team) ? (
        <NewBeerForm
          key={JSON.stringify(prefill)}
          team={team}
          containers={await loadContainers(team.id)}
          prefill={prefill}
        />
      ) : (
        <ReadOnlyState action="add a beer" />
      )}
    </>
  );
}
