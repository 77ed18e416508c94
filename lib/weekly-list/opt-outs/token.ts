// A token is signed and not stored, so the link in an email works long after the record of that email has been pruned.
import { timingSafeEqual } from 'node:crypto';
import { AppError } from '#lib/core/errors.ts';
import type { MailContent } from '#lib/core/mail/content.ts';
import { secretFor } from '#lib/core/sealing.ts';

export interface Subscription {
  teamId: string;
  emailHash: string;
}

const signatureOf = ({ teamId, emailHash }: Subscription): string => secretFor('unsubscribe', `${teamId} ${emailHash}`);

export const tokenFor = (one: Subscription): string => [one.teamId, one.emailHash, signatureOf(one)].join('_');

export function unsubscribeLinks(subscription: Subscription): MailContent['unsubscribe'] {
  const query = `?token=${tokenFor(subscription)}`;
  return { path: `/unsubscribe${query}`, oneClickPath: `/api/unsubscribe/one-click${query}` };
}

export function readToken(token: string): Subscription {
  const [, teamId, emailHash, signature] = /^([\da-f-]{36})_([\da-f]{64})_([\da-f]{36})$/.exec(token) ?? [];
  if (teamId && emailHash && signature) {
    const subscription = { teamId, emailHash };
    if (timingSafeEqual(Buffer.from(signature), Buffer.from(signatureOf(subscription)))) return subscription;
  }
  throw new AppError('not_found', 'That link is not valid. Use the whole of the link in the email.');
}
