import { feeTermsFor } from '#lib/billing/fee-terms.ts';
import { smallestPaymentMinor } from '#lib/billing/fee.ts';
import { now } from '#lib/core/clock.ts';
import { config } from '#lib/core/config.ts';
import type { Transaction } from '#lib/core/db.ts';
import { sumOf } from '#lib/core/money.ts';
import { appOrigin } from '#lib/core/request-context.ts';
import { secretFor } from '#lib/core/sealing.ts';
import { sha256 } from '#lib/core/text.ts';
import type { Client, Team } from '#prisma/client/client.ts';
import { creditIn, openCredits, openInvoices } from './allocate.ts';

export const MAX_LINK_INVOICES = 500;

type CardSettings = Pick<Team, 'payByCard' | 'standing' | 'takesPayments' | 'stripeAccountId'>;

/** Tells a brewery why it could not take cards for its invoices even if it allowed them. */
export function whyNoCards({ standing, takesPayments, stripeAccountId }: CardSettings): string | null {
  if (!config().stripe) return 'This site does not take card payments.';
  if (standing === 'pending') return 'Your brewery must be approved first.';
  if (standing === 'suspended') return 'Your brewery is suspended.';
  return takesPayments && stripeAccountId ? null : 'Finish setting up payments with Stripe first.';
}

export function takesCards(team: CardSettings): boolean {
  return team.payByCard && whyNoCards(team) === null;
}

/**
 * Gives the link that pays what is still owed on these orders' invoices or, with none named, on all of the client's.
 * It is null if the brewery takes no cards, or too little is owed for one after credit. The same invoices always give
 * the same link.
 */
export async function payLinkFor(
  tx: Transaction,
  { id: clientId, teamId }: Pick<Client, 'id' | 'teamId'>,
  named?: string[],
): Promise<{ path: string; url: string } | null> {
  if (!takesCards(await tx.team.findUniqueOrThrow({ where: { id: teamId } }))) return null;
  const invoices = (await openInvoices(tx, clientId, named)).slice(0, MAX_LINK_INVOICES);
  const terms = (await feeTermsFor(tx, [teamId]))(teamId);
  const owedMinor = sumOf(invoices, (invoice) => invoice.openMinor) - creditIn(await openCredits(tx, clientId));
  if (owedMinor < smallestPaymentMinor(terms)) return null;
  const orderIds = invoices.flatMap(({ orderId }) => orderId ?? []).toSorted();
  const token = `bwp_${secretFor('pay link', orderIds.join())}`;
  await tx.payLink.createMany({
    data: { tokenHash: sha256(token), teamId, orderIds, createdAt: now() },
    skipDuplicates: true,
  });
  // A browser sends a fragment to no server, so the secret is in no log and no Referer header.
  const path = `/pay#${token}`;
  return { path, url: appOrigin() + path };
}
