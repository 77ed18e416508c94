import type { Transaction } from '#lib/core/db.ts';
import { fieldError } from '#lib/core/errors.ts';
import { placeForBuyer } from '#lib/orders/on-account/place-on-account.ts';
import { checkCredit } from '#lib/receivables/check-credit.ts';
import { withCredit } from '#lib/receivables/read-credit.ts';
import type { Credit } from '#lib/receivables/schemas.ts';
import type { Checkout } from '#prisma/client/client.ts';
import type { PartDetails } from './place-order.ts';
import type { QuotedPart } from './quote.ts';

/** A client with terms, which the basket's owner orders for. */
export type Account = Credit & { id: string; teamId: string };

export async function accountsOf(tx: Transaction, cartId: string, teamIds: string[]): Promise<Account[]> {
  const clients = await tx.$queryRaw<{ id: string; teamId: string }[]>`
    SELECT c.id, c."teamId" FROM "Cart" cart
    JOIN "ClientLogin" l ON l."userId" = cart."userId" JOIN "Client" c ON c.id = l."clientId"
    WHERE cart.id = ${cartId}::uuid AND l."teamId" = ANY(${teamIds}::uuid[]) AND c."termsKind" IS NOT NULL`;
  return clients.length > 0 ? withCredit(tx, clients) : [];
}

export function hasCreditFor(account: Account | null, totalMinor: number): boolean {
  return account !== null && !checkCredit('', account, totalMinor).refusal;
}

/** Locks the clients that a buyer orders for at some breweries, in id order. */
export async function lockAccounts(tx: Transaction, buyerId: string, teamIds: string[]): Promise<void> {
  if (teamIds.length === 0) return;
  for (;;) {
    const logins = await tx.clientLogin.findMany({ where: { userId: buyerId, teamId: { in: teamIds } } });
    const locked = await tx.$executeRaw`
      SELECT 1 FROM "Client" WHERE id = ANY(${logins.map((login) => login.clientId)}::uuid[]) ORDER BY id FOR NO KEY UPDATE`;
    // If one was merged away while this waited, the buyer now orders for a client that is still to be locked.
    if (locked === logins.length) return;
  }
}

/** Places one brewery's part on account. The caller must have locked the buyer's client, and then the variants. */
export async function placeOnAccount(
  tx: Transaction,
  checkout: Checkout,
  details: PartDetails,
  { team, account, lines, offer, deliveryMinor }: QuotedPart,
): Promise<void> {
  if (!account) {
    const message = `You have no account with ${team.name}. Pay by card, or ask them for one.`;
    throw fieldError('onAccount', message, 'not_offered');
  }
  await placeForBuyer(tx, checkout.buyerId, {
    ...details,
    team,
    lines,
    deliveryMinor,
    clientId: account.id,
    checkoutId: checkout.id,
    deliveryMethod: offer?.method,
    deliveryZoneName: offer?.zoneName,
  });
}
