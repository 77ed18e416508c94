import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { currentTeam } from '#components/admin/current-team.ts';
import { ButtonLink } from '#components/ui/button.tsx';
import { PageHeader } from '#components/ui/page-header.tsx';
import { Tabs } from '#components/ui/tabs.tsx';
import { canManage } from '#lib/accounts/roles.ts';
import { loadGroupNotifications } from './loaders.ts';

export async function GroupsHeader({ current }: { current: 'groups' | 'orders' }): Promise<ReactNode> {
  const team = await currentTeam();
  const { pendingInvites, unclaimedOrders } = await loadGroupNotifications(team.id);
  return (
    <>
      <PageHeader
        title="Groups"
        description="Sell alongside other breweries. The client gets one delivery, and whoever makes it earns the charge."
        actions={
          canManage(team) && (
            <ButtonLink href="/groups/new">
              <Plus aria-hidden />
              New group
            </ButtonLink>
          )
        }
        className="mb-3"
      />
      <Tabs
        label="Groups"
        className="mb-6"
        tabs={[
          { label: 'Your groups', href: '/groups', current: current === 'groups', count: pendingInvites || undefined },
          {
            label: 'Group orders',
            href: '/groups/orders',
            current: current === 'orders',
            count: unclaimedOrders || undefined,
          },
        ]}
      />
    </>
  );
}
