import type { ReactNode } from 'react';
import { ClientEmpties } from '#components/clients/empties/client-empties.tsx';
import { loadClient, teamOf } from '#components/clients/loaders.ts';
import { PageHeader } from '#components/ui/page-header.tsx';
import type { SearchParams } from '#lib/api/pages.ts';

export default async function EmptiesHistoryPage(props: {
  params: Promise<{ clientId: string }>;
  searchParams: Promise<SearchParams>;
}): Promise<ReactNode> {
  const [{ clientId }, searchParams] = await Promise.all([props.params, props.searchParams]);
  const client = await loadClient(clientId);
  return (
    <>
      <PageHeader
        title="History of empties"
        description="Every keg and cask sent, returned or counted."
        back={{ href: `/clients/${clientId}`, label: client.name }}
      />
      <ClientEmpties clientId={clientId} team={await teamOf(client)} searchParams={searchParams} />
    </>
  );
}
