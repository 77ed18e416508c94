import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { currentTeam } from '#components/admin/current-team.ts';
import { ContainersView } from '#components/beers/containers-view.tsx';
import { loadContainers } from '#components/beers/load-containers.ts';
import { canManage } from '#lib/accounts/roles.ts';

export const metadata: Metadata = { title: 'Containers' };

export default async function ContainersPage(): Promise<ReactNode> {
  const team = await currentTeam();
  return <ContainersView teamId={team.id} containers={await loadContainers(team.id)} editable={canManage(team)} />;
}
