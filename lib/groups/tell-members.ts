import type { Actor } from '#lib/core/caller.ts';
import { now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { sendMail, type Email } from '#lib/core/mail/send-mail.ts';
import { teamIdsOf } from './access.ts';
import { memberEmails } from './memberships.ts';

interface News extends Pick<Email, 'subject' | 'paragraphs' | 'action'> {
  /** One sentence for each entry in a member's audit log. */
  entries: string[];
}

/** Writes to the audit log of every member of a group, and emails their owners and admins. */
export async function tellMembers(
  tx: Transaction,
  groupId: string,
  actor: Actor,
  { entries, ...email }: News,
): Promise<void> {
  const members = await tx.groupMembership.findMany({ where: { groupId, status: 'active' }, include: { team: true } });
  const own = members.find(({ teamId }) => teamIdsOf(actor).includes(teamId));
  // Other breweries see where the person works, and not their email address.
  const authorFor = (teamId: string): { actorName: string; actorEmail?: string } =>
    teamIdsOf(actor).includes(teamId)
      ? { actorName: actor.name, actorEmail: actor.email }
      : { actorName: `${actor.name}, ${own?.team.name ?? 'platform operator'}` };
  await tx.auditEntry.createMany({
    data: members.flatMap(({ teamId }) =>
      entries.map((summary) => ({ teamId, topic: 'terms' as const, summary, at: now(), ...authorFor(teamId) })),
    ),
  });
  await sendMail(tx, { to: await memberEmails(tx, groupId), heading: email.subject, ...email });
}
