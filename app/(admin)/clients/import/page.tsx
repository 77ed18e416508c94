import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { currentTeam } from '#components/admin/current-team.ts';
import { ReadOnlyState } from '#components/admin/read-only-state.tsx';
import { ClientImport } from '#components/clients/import/client-import.tsx';
import { ImportHelp } from '#components/clients/import/import-help.tsx';
import { PageHeader } from '#components/ui/page-header.tsx';
import { canManage } from '#lib/accounts/roles.ts';

export const metadata: Metadata = { title: 'Import clients' };

export default async function ImportClientsPage(): Promise<ReactNode> {
  const team = await currentTeam();
  return (
    <>
      <PageHeader
        title="Import clients"
        description="Bring in the clients that you already have. You see every change before anything is saved."
        back={{ href: '/clients', label: 'Clients' }}
      />
      {canManage(team) ? (
        <ClientImport key={team.id} teamId={team.id}>
          <ImportHelp teamId={team.id} />
        </ClientImport>
      ) : (
        <ReadOnlyState action="import clients" />
      )}
    </>
  );
}
