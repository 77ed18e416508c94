import { z } from 'zod';
import { DAY, fromNow, HOUR, now } from '#lib/core/clock.ts';
import { db, type Transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { sha256 } from '#lib/core/text.ts';
import type { EmailLink, LinkPurpose, User } from '#prisma/client/client.ts';
import { randomToken } from './sessions.ts';

// The token travels in the query string, which is never logged.
const LINKS = {
  reset: { page: '/reset-password', lifetime: HOUR },
  verify: { page: '/verify-email', lifetime: 3 * DAY },
  change_email: { page: '/verify-email', lifetime: DAY },
};

export const linkToken = z.string().min(1).max(200).describe('From the emailed link');

const invalidLink = (): AppError =>
  new AppError('not_found', 'That link has been used or has expired. Ask for a new one.');

/** Returns the path to put in the email. Only the token's hash is stored. */
export async function createLink(
  tx: Transaction,
  userId: string,
  purpose: LinkPurpose,
  newEmail?: string,
): Promise<string> {
  const { page, lifetime } = LINKS[purpose];
  const token = randomToken('bwl');
  await tx.emailLink.create({ data: { hash: sha256(token), purpose, userId, newEmail, expiresAt: fromNow(lifetime) } });
  return `${page}?token=${token}`;
}

export async function findLink(token: string, ...purposes: LinkPurpose[]): Promise<EmailLink & { user: User }> {
  const link = await db().emailLink.findFirst({
    where: { hash: sha256(token), purpose: { in: purposes }, expiresAt: { gt: now() } },
    include: { user: true },
  });
  if (!link) throw invalidLink();
  return link;
}

export async function ownerOfLink(token: string, purpose: LinkPurpose): Promise<User> {
  return (await findLink(token, purpose)).user;
}

/**
 * Deletes the link, and the user's other links for the same purpose. Following any emailed link also verifies the
 * address.
 */
export async function consumeLink(tx: Transaction, user: User, token: string, purpose: LinkPurpose): Promise<void> {
  // The user's row is locked before the links, in the same order as in a change of password, so the two cannot
  // deadlock.
  await tx.user.update({ where: { id: user.id }, data: { emailVerifiedAt: user.emailVerifiedAt ?? now() } });
  if (!(await tx.emailLink.count({ where: { hash: sha256(token) } }))) throw invalidLink();
  await tx.emailLink.deleteMany({ where: { userId: user.id, purpose } });
}
