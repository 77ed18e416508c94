import { managerEmails } from '#lib/accounts/manager-emails.ts';
import { now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { notFound } from '#lib/core/errors.ts';
import type { Group, Prisma } from '#prisma/client/client.ts';

/** Builds a filter for memberships that are active, or whose invitation has not expired. */
export function activeOrInvited(): Prisma.GroupMembershipWhereInput {
  return { OR: [{ status: 'active' }, { invitedUntil: { gt: now() } }] };
}

/** Allows one change to a group's content or members at a time. */
export async function lockGroup(tx: Transaction, groupId: string): Promise<Group> {
  await tx.$executeRaw`SELECT 1 FROM "Group" WHERE id = ${groupId}::uuid FOR NO KEY UPDATE`;
  const group = await tx.group.findFirst({ where: { id: groupId, status: 'active' } });
  if (!group) throw notFound('group');
  return group;
}

/** Keeps anyone from leaving the group until the transaction ends. */
export async function lockGroupForShare(tx: Transaction, groupId: string): Promise<void> {
  await tx.$executeRaw`SELECT 1 FROM "Group" WHERE id = ${groupId}::uuid FOR SHARE`;
}

export async function memberEmails(tx: Transaction, groupId: string): Promise<string[]> {
  const emails: string[] = [];
  for (const { teamId } of await tx.groupMembership.findMany({ where: { groupId, status: 'active' } })) {
    emails.push(...(await managerEmails(tx, teamId)));
  }
  return emails;
}
