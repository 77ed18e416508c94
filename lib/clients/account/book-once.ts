import { dayOf } from '#lib/core/calendar.ts';
import type { Actor, ActorTeam } from '#lib/core/caller.ts';
import { now } from '#lib/core/clock.ts';
import { transaction, unlessDuplicate, type Transaction } from '#lib/core/db.ts';
import { AppError, fieldError } from '#lib/core/errors.ts';
import { sha256 } from '#lib/core/text.ts';
import { lockClient } from '#lib/orders/client/lock.ts';
import type { Booking } from '#lib/receivables/book-entries.ts';
import type { AccountEntry, Client } from '#prisma/client/client.ts';
import type { AccountEntryKind } from '#prisma/client/enums.ts';

interface Request {
  input: { clientId: string; idempotencyKey: string; date?: string };
  actor: Actor;
  team: ActorTeam;
}

const keyReused = (): AppError =>
  new AppError('conflict', 'That Idempotency-Key was used for a different entry. Nothing more was recorded.');

/** Runs `book` under the client's lock, unless the same request has been made before. Either way it gives the entry. */
export function bookOnce(
  kind: AccountEntryKind,
  { input: { idempotencyKey, ...request }, actor, team }: Request,
  book: (tx: Transaction, client: Client, booking: Booking) => Promise<AccountEntry>,
): Promise<AccountEntry> {
  const today = dayOf(now(), team.timeZone);
  const date = request.date ?? today;
  if (date > today) throw fieldError('date', 'Cannot be in the future.');
  const requestHash = sha256(JSON.stringify([kind, request]));
  const work = transaction(async (tx) => {
    const client = await lockClient(tx, request.clientId);
    const earlier = await tx.accountEntry.findFirst({ where: { teamId: team.id, idempotencyKey } });
    if (earlier && earlier.requestHash !== requestHash) throw keyReused();
    if (earlier) return earlier;
    const { id } = await book(tx, client, { date, actorName: actor.name, idempotencyKey, requestHash });
    return tx.accountEntry.findUniqueOrThrow({ where: { id } });
  });
  return unlessDuplicate(work, keyReused);
}
