import type { Transaction } from '#lib/core/db.ts';
import { percentOf } from '#lib/core/money.ts';
import type { Container, Prisma, Team, Variant } from '#prisma/client/client.ts';

export type PriceOf = (teamId: string, variant: Pick<Variant, 'id' | 'priceMinor'>) => number;

type Priced = { id: string };

export function discounted(priceMinor: number, discountBps: number): number {
  return percentOf(priceMinor, 10_000 - discountBps);
}

/** Looks up what this buyer pays for these variants. Prices are never cached, so no buyer can be shown another's. */
export function pricesFor(tx: Transaction, buyerId: string | null | undefined, variants: Priced[]): Promise<PriceOf> {
  return pricesOf(tx, buyerId ? { logins: { some: { userId: buyerId } } } : null, variants);
}

/** Looks up what the clients that match pay, of which there must be at most one at each brewery. */
export async function pricesOf(
  tx: Transaction,
  client: Prisma.ClientWhereInput | null,
  variants: Priced[],
): Promise<PriceOf> {
  const lists = client
    ? await tx.priceList.findMany({
        where: { clients: { some: client } },
        include: { prices: { where: { variantId: { in: variants.map(({ id }) => id) } } } },
      })
    : [];
  return (teamId, { id, priceMinor }) => {
    const list = lists.find((one) => one.teamId === teamId);
    if (!list) return priceMinor;
    return list.prices.find((price) => price.variantId === id)?.priceMinor ?? discounted(priceMinor, list.discountBps);
  };
}

export type DepositTerms = Pick<Team, 'kegDepositMinor' | 'caskDepositMinor'>;
type Pack = { container: Pick<Container, 'containerType' | 'isReturnable'>; packSize: number };

/** Returns the deposit for one pack, before any VAT. */
export function depositOf(team: DepositTerms, { container, packSize }: Pack): number {
  const each = { keg: team.kegDepositMinor, cask: team.caskDepositMinor, bottle: 0, can: 0 }[container.containerType];
  return container.isReturnable ? each * packSize : 0;
}
