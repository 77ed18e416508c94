import { notFound, redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { currentTeam } from '#components/admin/current-team.ts';
import { PlatformHeader } from '#components/platform/platform-header.tsx';
import { isPlatformStaff } from '#lib/accounts/roles.ts';
import { signedInActor } from '#lib/api/pages.ts';

export default async function PlatformLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const { teams, needsTwoStep } = await signedInActor();
  if (needsTwoStep) redirect('/account');
  if (!isPlatformStaff(teams)) notFound();
  return (
    <>
      <PlatformHeader withTabs={!isPlatformStaff([await currentTeam()])} />
      {children}
    </>
  );
}
