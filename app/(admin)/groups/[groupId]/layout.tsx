import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { regionAndSize, shopGroupHref } from '#components/groups/describe.ts';
import { GroupTabs } from '#components/groups/group-tabs.tsx';
import { InvitationNotice } from '#components/groups/invitation-notice.tsx';
import { loadGroup, type GroupPageProps } from '#components/groups/loaders.ts';
import { Badge } from '#components/ui/badge.tsx';
import { ButtonLink } from '#components/ui/button.tsx';
import { PageHeader } from '#components/ui/page-header.tsx';
import { canManage } from '#lib/accounts/roles.ts';
import { signedInActor } from '#lib/api/pages.ts';

type Props = Pick<GroupPageProps, 'params'>;

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  return { title: (await loadGroup((await params).groupId)).name };
}

export default async function GroupLayout({ params, children }: Props & { children: ReactNode }): Promise<ReactNode> {
  const [{ teams }, group] = await Promise.all([signedInActor(), loadGroup((await params).groupId)]);
  return (
    <>
      <PageHeader
        back={
          group.membership ? { href: '/groups', label: 'Groups' } : { href: '/platform/groups', label: 'All groups' }
        }
        title={group.name}
        badge={!group.shopVisible && <Badge>Hidden from the shop</Badge>}
        description={regionAndSize(group)}
        actions={
          group.shopVisible && (
            <ButtonLink href={shopGroupHref(group)} variant="secondary">
              View in the shop
            </ButtonLink>
          )
        }
        className="mb-3"
      />
      <InvitationNotice
        group={group}
        canAnswer={teams.some((team) => team.id === group.membership?.teamId && canManage(team))}
      />
      <GroupTabs group={group} />
      {children}
    </>
  );
}
