import { lockClientList } from '#lib/clients/lock-client-list.ts';
import { now } from '#lib/core/clock.ts';
import type { Transaction } from '#lib/core/db.ts';
import { enqueueBulk } from '#lib/core/mail/bulk-mail.ts';
import { countAudience, listRecipients } from '#lib/weekly-list/recipients.ts';
import type { Mailing } from '#prisma/client/client.ts';
import { maxRecipientsOf, obstacleFor } from './allowance.ts';
import { sendListEmail } from './send-list-email.ts';

/** The first lock holds back a merge of clients. The second is one for the whole site, because breweries can share an allowance. */
export async function lockMailings(tx: Transaction, teamId: string): Promise<void> {
  await lockClientList(tx, teamId);
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended('mailings', 0))`;
}

type Start = Pick<Mailing, 'teamId' | 'note'> & Partial<Pick<Mailing, 'scheduledOn' | 'actorName'>>;

/** Plans an email to each recipient, or says why the list cannot go. Call it under `lockMailings`. */
export async function startMailing(tx: Transaction, start: Start): Promise<{ id: string } | { obstacle: string }> {
  const { teamId, note } = start;
  const team = await tx.team.findUniqueOrThrow({ where: { id: teamId } });
  const { clients, followers } = await countAudience(tx, teamId);
  const obstacle = await obstacleFor(tx, team, clients + followers);
  if (obstacle) return { obstacle };

  const recipients = await listRecipients(tx, teamId, await maxRecipientsOf(tx, team));
  const overLimit = Math.max(0, clients + followers - recipients.length);
  const { id } = await tx.mailing.create({ data: { ...start, overLimit, createdAt: now() } });
  const planned = await tx.$queryRaw<{ id: string }[]>`
    INSERT INTO "MailingRecipient" (id, "mailingId", "emailHash", "clientId", "userId")
    SELECT gen_random_uuid(), ${id}::uuid, r.*
    FROM json_to_recordset(${JSON.stringify(recipients)}::json) AS r ("emailHash" text, "clientId" uuid, "userId" uuid)
    RETURNING id`;
  await enqueueBulk(tx, sendListEmail, planned);
  if (note) await tx.weeklyList.updateMany({ where: { teamId, note }, data: { isNoteSent: true } });
  return { id };
}
