import { z } from 'zod';
import { requireApproved } from '#lib/accounts/standing.ts';
import { DAY, fromNow, now } from '#lib/core/clock.ts';
import { db, transaction, type Transaction } from '#lib/core/db.ts';
import { AppError, fieldError } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { plural } from '#lib/core/format.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { groupReader, teamManagerInGroup } from '#lib/groups/access.ts';
import { lockGroup } from '#lib/groups/memberships.ts';
import { tellMembers } from '#lib/groups/tell-members.ts';
import type { Group } from '#prisma/client/client.ts';
import { findMember, removeLockedMember } from './remove-member.ts';

const VOTE_DAYS = 30;

const removalVotes = z
  .object({
    needed: z.int().describe('How many votes remove a member: more than half of the others'),
    votes: z.array(z.object({ memberTeamId: z.string(), voterTeamId: z.string() })),
  })
  .meta({ id: 'GroupRemovalVotes' });

export type RemovalVotes = z.output<typeof removalVotes>;

const voteIds = z.object({ groupId: id, memberTeamId: id, teamId: id.describe('The member that is voting') });

/** Only approved breweries count, or a member could escape a vote by bringing in unapproved ones of its own. */
async function readVotes(tx: Transaction, groupId: string): Promise<RemovalVotes> {
  const voters = await tx.groupMembership.findMany({
    where: { groupId, status: 'active', team: { standing: 'approved' } },
    select: { teamId: true },
  });
  const votes = await tx.groupRemovalVote.findMany({
    where: { groupId, voterId: { in: voters.map(({ teamId }) => teamId) }, castAt: { gt: fromNow(-VOTE_DAYS * DAY) } },
    orderBy: { castAt: 'asc' },
  });
  return {
    needed: Math.floor(Math.max(voters.length - 1, 0) / 2) + 1,
    votes: votes.map(({ memberId, voterId }) => ({ memberTeamId: memberId, voterTeamId: voterId })),
  };
}

async function lockAsVoter(tx: Transaction, groupId: string, teamId: string): Promise<Group> {
  const group = await lockGroup(tx, groupId);
  if (await tx.groupMembership.count({ where: { groupId, teamId, status: 'active' } })) return group;
  throw new AppError('forbidden', 'Only a member of the group can vote.');
}

export const getRemovalVotes = defineOperation({
  route: 'GET /groups/:groupId/removal-votes',
  summary: 'Get the standing votes to remove members of a group',
  access: groupReader,
  input: z.object({ groupId: id }),
  output: removalVotes,
  run: ({ input }) => readVotes(db(), input.groupId),
});

export const voteToRemoveMember = defineOperation({
  route: 'PUT /groups/:groupId/removal-votes/:memberTeamId',
  summary: 'Vote to remove another brewery from a group',
  description: `It is removed as soon as more than half of the other members have voted. A vote lasts ${VOTE_DAYS} days, and every member is told of it.`,
  access: teamManagerInGroup,
  rateLimit: [RATES.groupChanges],
  input: voteIds,
  output: removalVotes.extend({ removed: z.boolean() }),
  run: ({ input: { groupId, memberTeamId, teamId }, actor, team }) =>
    transaction(async (tx) => {
      const group = await lockAsVoter(tx, groupId, teamId);
      await requireApproved(tx, teamId, 'vote');
      if (memberTeamId === teamId)
        throw fieldError('memberTeamId', 'That is your own brewery. Leave the group instead.');
      const member = await findMember(tx, groupId, memberTeamId);
      const { needed, votes } = await readVotes(tx, groupId);
      const earlier = votes.filter((vote) => vote.memberTeamId === memberTeamId).map((vote) => vote.voterTeamId);
      const count = new Set([...earlier, teamId]).size;
      const removed = count >= needed;
      if (removed) {
        await removeLockedMember(tx, group, member, { actor, how: 'by a vote of most of the other members' });
      } else if (count > earlier.length) {
        const key = { groupId, memberId: memberTeamId, voterId: teamId };
        await tx.groupRemovalVote.upsert({
          where: { groupId_memberId_voterId: key },
          create: { ...key, castAt: now() },
          update: { castAt: now() },
        });
        const summary = `${team.name} voted to remove ${member.name} from ${group.name}`;
        await tellMembers(tx, groupId, actor, {
          entries: [summary],
          subject: summary,
          paragraphs: [
            `It takes ${plural(needed - count, 'more vote')}. A vote lasts ${VOTE_DAYS} days, and can be taken back.`,
          ],
          action: { label: 'View the members', path: `/groups/${groupId}/members` },
        });
      }
      return { ...(await readVotes(tx, groupId)), removed };
    }),
});

export const withdrawRemovalVote = defineOperation({
  route: 'DELETE /groups/:groupId/removal-votes/:memberTeamId',
  summary: 'Take back a vote to remove a brewery from a group',
  access: teamManagerInGroup,
  input: voteIds,
  output: removalVotes,
  run: ({ input: { groupId, memberTeamId, teamId } }) =>
    transaction(async (tx) => {
      await lockAsVoter(tx, groupId, teamId);
      await tx.groupRemovalVote.deleteMany({ where: { groupId, memberId: memberTeamId, voterId: teamId } });
      return readVotes(tx, groupId);
    }),
});
