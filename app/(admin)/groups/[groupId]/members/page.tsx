import type { ReactNode } from 'react';
import { LeaveGroup } from '#components/groups/leave-group.tsx';
import { loadGroup, type GroupPageProps } from '#components/groups/loaders.ts';
import { RemovalVote, RemoveMember } from '#components/groups/remove-member.tsx';
import { Avatar } from '#components/ui/avatar.tsx';
import { Badge } from '#components/ui/badge.tsx';
import { DataTable } from '#components/ui/data-table.tsx';
import { Section } from '#components/ui/section.tsx';
import { canManage, isSuperUser } from '#lib/accounts/roles.ts';
import { load, signedInActor } from '#lib/api/pages.ts';
import { formatDate } from '#lib/core/format.ts';
import { getRemovalVotes } from '#lib/groups/membership/removal-votes.ts';
import type { Group } from '#lib/groups/schemas.ts';

export default async function GroupMembersPage({ params }: GroupPageProps): Promise<ReactNode> {
  const [{ teams }, group] = await Promise.all([signedInActor(), loadGroup((await params).groupId)]);
  const own = teams.find(({ id }) => id === group.membership?.teamId && group.membership.status === 'active');
  const groupId = group.id;
  const votes = own && canManage(own) && (await load(getRemovalVotes, { groupId }));
  const removal = {
    header: 'Removal',
    hideHeader: true,
    align: 'right',
    cell: (member: Group['members'][number]) =>
      votes ? (
        <RemovalVote {...{ groupId, member, votes }} teamId={own.id} />
      ) : (
        <RemoveMember {...{ groupId, member }} />
      ),
  } as const;
  return (
    <Section
      title="Members"
      description="Members see what they need to deliver, never one another’s fees or other clients."
      actions={own && canManage(own) && <LeaveGroup group={group} teamId={own.id} />}
    >
      <DataTable
        label="Members"
        rows={group.members}
        rowKey={(member) => member.teamId}
        columns={[
          {
            header: 'Brewery',
            cell: ({ name, colour, teamId }) => (
              <span className="flex items-center gap-3">
                <Avatar square name={name} colour={colour} />
                {name}
                {teamId === own?.id && <Badge>You</Badge>}
              </span>
            ),
          },
          { header: 'Town', cell: (member) => member.city },
          { header: 'Can be the hub', cell: (member) => (member.takesPayments ? 'Yes' : 'Once it takes payments') },
          { header: 'Joined', cell: ({ joinedAt }) => joinedAt && formatDate(joinedAt, group.timeZone) },
          ...(votes || isSuperUser(teams) ? [removal] : []),
        ]}
      />
    </Section>
  );
}
