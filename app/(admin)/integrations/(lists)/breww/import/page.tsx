import type { Metadata } from 'next';
import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { currentTeam } from '#components/admin/current-team.ts';
import { ImportView } from '#components/breww/import-view.tsx';
import { BREWW_PATH, runPath } from '#components/breww/run-words.ts';
import { PageHeader } from '#components/ui/page-header.tsx';
import { canManage } from '#lib/accounts/roles.ts';
import { load, type SearchParams } from '#lib/api/pages.ts';
import { getBrewwStatus } from '#lib/breww/status.ts';

export const metadata: Metadata = { title: 'Import from Breww' };

export default async function BrewwImportPage({
  searchParams,
}: {
  searchParams: Promise<SearchParams>;
}): Promise<ReactNode> {
  const team = await currentTeam();
  if (!canManage(team)) redirect(BREWW_PATH);
  const { status } = await load(getBrewwStatus, { teamId: team.id });
  if (status.state !== 'connected') redirect(BREWW_PATH);
  const underWay = status.running.find(({ kind }) => kind === 'import');
  if (underWay) redirect(runPath(underWay));
  return (
    <>
      <PageHeader
        title="Import from Breww"
        description="Choose the beers to sell here. You will see what changes before anything does."
        back={{ href: BREWW_PATH, label: 'Breww' }}
      />
      <ImportView team={team} searchParams={await searchParams} />
    </>
  );
}
