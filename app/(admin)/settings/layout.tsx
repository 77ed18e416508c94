import type { ReactNode } from 'react';
import { currentTeam } from '#components/admin/current-team.ts';
import { SettingsTabs } from '#components/settings/settings-tabs.tsx';
import { PageHeader } from '#components/ui/page-header.tsx';
import { canManage, isPlatformStaff } from '#lib/accounts/roles.ts';

export default async function SettingsLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const team = await currentTeam();
  return (
    <>
      <PageHeader
        title="Settings"
        description={!canManage(team) && 'Only an owner or admin can change these.'}
        className="mb-3"
      />
      <SettingsTabs role={team.role} isBrewery={!isPlatformStaff([team])} />
      <div className="space-y-8">{children}</div>
    </>
  );
}
