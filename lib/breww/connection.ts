import { db, transaction, type Transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { sendMail } from '#lib/core/mail/send-mail.ts';
import { unseal } from '#lib/core/sealing.ts';
import type { TeamIntegration } from '#prisma/client/client.ts';
import { createBrewwClient, type BrewwClient, type ClientLimits } from './api/client.ts';
import { BrewwError, failedWith } from './api/errors.ts';

export interface Connection {
  teamId: string;
  businessId: string;
  client: BrewwClient;
}

export const brewwWhere = (teamId: string): { teamId: string; integration: 'breww' } => ({
  teamId,
  integration: 'breww',
});

export async function requireConnected(teamId: string, tx: Transaction = db()): Promise<TeamIntegration> {
  const integration = await tx.teamIntegration.findFirst({ where: brewwWhere(teamId) });
  if (integration?.lastState === 'connected') return integration;
  throw new AppError(
    'invalid_input',
    integration?.lastState === 'broken'
      ? 'Breww is not connected: its API key has stopped working. Replace the key to carry on.'
      : 'Breww is not connected. Connect it under Integrations first.',
  );
}

/** Every write of a team's Breww data takes this lock first, before any beer or variant. */
export async function lockIntegration(tx: Transaction, teamId: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${`breww:${teamId}`}, 0))`;
}

/** Runs a locked transaction to store what was read. It throws if the team has since disconnected or changed account. */
export function transactionIfConnected<T>(
  { teamId, businessId }: Pick<Connection, 'teamId' | 'businessId'>,
  work: (tx: Transaction, integration: TeamIntegration) => Promise<T>,
): Promise<T> {
  return transaction(async (tx) => {
    await lockIntegration(tx, teamId);
    const integration = await requireConnected(teamId, tx);
    if (integration.businessId !== businessId) {
      throw new AppError('conflict', 'A different Breww account was connected in the meantime. Try again.');
    }
    return work(tx, integration);
  });
}

/** Marks the key as broken and emails the owners, once. It does nothing if the key has been replaced in the meantime. */
function markBroken({ id, teamId, sealedKey }: TeamIntegration, reason: string): Promise<void> {
  return transaction(async (tx) => {
    const { count } = await tx.teamIntegration.updateMany({
      where: { id, sealedKey, lastState: 'connected' },
      data: { lastState: 'broken', lastError: reason },
    });
    if (count === 0) return;
    const team = await tx.team.findUniqueOrThrow({ where: { id: teamId } });
    const owners = await tx.user.findMany({ where: { memberships: { some: { teamId, role: 'owner' } } } });
    await sendMail(tx, {
      to: owners.map(({ email }) => email),
      subject: `Breww has stopped syncing with ${team.name}`,
      heading: 'Your Breww key has stopped working',
      paragraphs: [
        reason,
        'Your beers are still on sale with the stock from the last sync, which may now be out of date.',
        'In Breww, make a new key under Settings → Breww Apps & API → Private app.',
      ],
      action: { label: 'Replace the key', path: '/integrations/breww' },
    });
  });
}

/** Runs work that calls Breww with the team's stored key. */
export async function withBreww<T>(
  teamId: string,
  limits: ClientLimits,
  work: (connection: Connection) => Promise<T>,
): Promise<T> {
  const integration = await requireConnected(teamId);
  try {
    const apiKey = unseal('breww api key', teamId, integration.sealedKey ?? '');
    if (!apiKey) throw new BrewwError('key_rejected', 'The stored Breww key can no longer be read. Enter it again.');
    return await work({ teamId, businessId: integration.businessId, client: createBrewwClient(apiKey, limits) });
  } catch (error) {
    if (failedWith(error, 'key_rejected')) await markBroken(integration, error.message);
    throw error;
  }
}
