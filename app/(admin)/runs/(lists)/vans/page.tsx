import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { currentTeam } from '#components/admin/current-team.ts';
import { loadVans } from '#components/runs/loaders.ts';
import { RunsHeader } from '#components/runs/runs-header.tsx';
import { AddVanButton, VansTable } from '#components/runs/vans-view.tsx';
import { canManage } from '#lib/accounts/roles.ts';

export const metadata: Metadata = { title: 'Vans' };

export default async function VansPage(): Promise<ReactNode> {
  const team = await currentTeam();
  return (
    <>
      <RunsHeader tab="Vans" action={canManage(team) && <AddVanButton teamId={team.id} />} />
      <VansTable teamId={team.id} vans={await loadVans(team.id)} canEdit={canManage(team)} />
    </>
  );
}
