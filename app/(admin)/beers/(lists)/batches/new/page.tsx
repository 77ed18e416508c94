import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { currentTeam } from '#components/admin/current-team.ts';
import { ReadOnlyState } from '#components/admin/read-only-state.tsx';
import { StartBrewForm } from '#components/batches/start-brew-form.tsx';
import { NoBeers } from '#components/beers/no-beers.tsx';
import { PageHeader } from '#components/ui/page-header.tsx';
import { requireTeam } from '#lib/accounts/access.ts';
import { canManage } from '#lib/accounts/roles.ts';
import { inputFromUrl, load, signedInActor, type SearchParams } from '#lib/api/pages.ts';
import { getBrewOptions } from '#lib/catalog/batches/find-batches.ts';
import { getBeer } from '#lib/catalog/get-beer.ts';

export const metadata: Metadata = { title: 'Start a brew' };

export default async function NewBatchPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const { beerId } = inputFromUrl(getBeer, await props.searchParams);
  const team = beerId
    ? requireTeam(await signedInActor(), (await load(getBeer, { beerId })).beer.teamId, 'member')
    : await currentTeam();
  const options = await load(getBrewOptions, { teamId: team.id });
  const form =
    options.beers.length > 0 ? (
      <StartBrewForm key={beerId} {...options} beerId={beerId} />
    ) : (
      <NoBeers filtered={false} editable />
    );
  return (
    <>
      <PageHeader title="Start a brew" back={{ href: '/beers/batches', label: 'Batches' }} />
      {canManage(team) ? form : <ReadOnlyState action="start a brew" />}
    </>
  );
}
