import { DAY, fromNow, now } from '#lib/core/clock.ts';
import type { Prisma } from '#prisma/client/client.ts';

export const REQUEST_DAYS = 30;

export const newExpiry = (): Date => fromNow(REQUEST_DAYS * DAY);

/** A request needs no answer once its buyer has terms, however they came by them. */
export function waitingAt(teamId: string): Prisma.AccountRequestWhereInput {
  const hasTerms = { teamId, client: { termsKind: { not: null } } };
  const user = { suspendedAt: null, clientLogins: { none: hasTerms } };
  return { teamId, declinedAt: null, expiresAt: { gt: now() }, user };
}
