'use client';

import type { ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { TextAreaField } from '#components/ui/field.tsx';
import { readOptionalText } from '#components/ui/form-data.ts';
import { useAction } from '#components/ui/use-action.ts';
import { api } from '#lib/api/client.ts';
import type { RemovalVotes } from '#lib/groups/membership/removal-votes.ts';

interface MemberProps {
  groupId: string;
  member: { teamId: string; name: string };
}

const EFFECT =
  'Its parts in open orders go ahead, any order that it is the hub of needs a new hub, and the group’s open invitations are revoked.';

/** This is the operator's way, which needs no vote. */
export function RemoveMember({ groupId, member }: MemberProps): ReactNode {
  return (
    <ConfirmDialog
      danger
      trigger={
        <Button variant="secondary" size="sm">
          Remove<span className="sr-only">: {member.name}</span>
        </Button>
      }
      title={`Remove ${member.name}?`}
      description={EFFECT}
      confirmLabel="Remove from the group"
      onConfirm={(data) =>
        api.removeGroupMember({ groupId, memberTeamId: member.teamId, reason: readOptionalText(data, 'reason') })
      }
    >
      <TextAreaField name="reason" label="Reason, which every member is told" rows={2} maxLength={500} optional />
    </ConfirmDialog>
  );
}

export function RemovalVote({
  groupId,
  member,
  teamId,
  votes: { needed, votes },
}: MemberProps & { teamId: string; votes: RemovalVotes }): ReactNode {
  const ids = { groupId, memberTeamId: member.teamId, teamId };
  const takeBack = useAction(() => api.withdrawRemovalVote(ids), { success: 'Your vote is taken back' });
  const against = votes.filter((vote) => vote.memberTeamId === member.teamId);
  const hasVoted = against.some((vote) => vote.voterTeamId === teamId);
  // The votes already cast can become enough when another member leaves.
  const isDeciding = against.length + (hasVoted ? 0 : 1) >= needed;
  const isOwn = member.teamId === teamId;
  return (
    <span className="flex flex-wrap items-center justify-end gap-2">
      {against.length > 0 && (
        <span className="text-muted">
          {against.length} of {needed} votes to remove
        </span>
      )}
      {hasVoted && (
        <Button variant="secondary" size="sm" pending={takeBack.pending} onClick={() => takeBack.run()}>
          Take back vote<span className="sr-only">: {member.name}</span>
        </Button>
      )}
      {!isOwn && (!hasVoted || isDeciding) && (
        <ConfirmDialog
          danger
          trigger={
            <Button variant="secondary" size="sm">
              Vote to remove<span className="sr-only">: {member.name}</span>
            </Button>
          }
          title={`Vote to remove ${member.name}?`}
          description={
            isDeciding
              ? `Your vote decides it, so they are removed at once. ${EFFECT}`
              : `It takes ${needed} of the other members. Every member is told of your vote, ${member.name} too.`
          }
          confirmLabel={isDeciding ? 'Vote and remove' : 'Vote to remove'}
          onConfirm={() => api.voteToRemoveMember(ids)}
        />
      )}
    </span>
  );
}
