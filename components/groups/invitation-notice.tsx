'use client';

import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { Link } from '#components/ui/link.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { useAction } from '#components/ui/use-action.ts';
import { api } from '#lib/api/client.ts';
import { formatDate } from '#lib/core/format.ts';
import type { Group } from '#lib/groups/schemas.ts';
import { groupHref, regionAndSize } from './describe.ts';

/** Nothing, unless the group is waiting for this brewery's answer. */
export function InvitationNotice({ group, canAnswer }: { group: Group; canAnswer: boolean }): ReactNode {
  const router = useRouter();
  const { membership } = group;
  const accept = useAction((teamId: string) => api.acceptGroupInvite({ groupId: group.id, teamId }), {
    success: `You have joined ${group.name}`,
  });
  if (membership?.status !== 'invited') return null;
  const { teamId, invitedUntil } = membership;

  async function decline(): Promise<void> {
    await api.declineGroupInvite({ groupId: group.id, teamId });
    router.push('/groups');
  }

  const answers = (
    <>
      <Button size="sm" pending={accept.pending} onClick={() => accept.run(teamId)}>
        Accept<span className="sr-only">: {group.name}</span>
      </Button>
      <ConfirmDialog
        trigger={
          <Button size="sm" variant="secondary">
            Decline<span className="sr-only">: {group.name}</span>
          </Button>
        }
        title={`Decline ${group.name}?`}
        description="You would need a new invitation to join later."
        confirmLabel="Decline invitation"
        onConfirm={decline}
      />
    </>
  );
  return (
    <Notice
      tone="accent"
      className="mb-4"
      title={
        <>
          You are invited to join{' '}
          <Link href={groupHref(group)} className="link">
            {group.name}
          </Link>
        </>
      }
      action={canAnswer && answers}
    >
      {regionAndSize(group)}. {canAnswer ? 'Answer' : 'An owner or admin can answer'}
      {invitedUntil && ` by ${formatDate(invitedUntil, group.timeZone)}`}.
    </Notice>
  );
}
