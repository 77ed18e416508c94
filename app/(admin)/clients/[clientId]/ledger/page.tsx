import type { ReactNode } from 'react';
import { loadClient, teamOf } from '#components/clients/loaders.ts';
import { ClientLedger } from '#components/credit/client-ledger.tsx';
import { PageHeader } from '#components/ui/page-header.tsx';
import type { SearchParams } from '#lib/api/pages.ts';

interface Props {
  params: Promise<{ clientId: string }>;
  searchParams: Promise<SearchParams>;
}

export default async function LedgerPage({ params, searchParams }: Props): Promise<ReactNode> {
  const client = await loadClient((await params).clientId);
  return (
    <>
      <PageHeader title="Ledger" back={{ href: `/clients/${client.id}`, label: client.name }} />
      <ClientLedger client={client} team={await teamOf(client)} searchParams={await searchParams} />
    </>
  );
}
