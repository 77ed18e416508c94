import { randomUUID } from 'node:crypto';
import { now } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { tokenFor } from '#lib/weekly-list/opt-outs/token.ts';
import { sha256 } from '#lib/core/text.ts';

export async function addClient({ api, teamId }, fields = {}) {
  const email = `${randomUUID()}@pub.example`;
  return (await api.createClient({ teamId, name: `Pub ${email.slice(0, 8)}`, email, ...fields })).client;
}

/** The lists in the demo's outbox for an address, oldest first. */
export const listsTo = (to: string) =>
  db().mail.findMany({ where: { to, subject: { contains: 'Available from' } }, orderBy: { createdAt: 'asc' } });

/** A mailing and a token, for the tests that try every operation. */
export async function sampleMailing(teamId: string) {
  const { id } = await db().mailing.create({ data: { teamId, createdAt: now() } });
  return { mailingId: id, unsubscribeToken: tokenFor({ teamId, emailHash: sha256('sample@pub.example') }) };
}
