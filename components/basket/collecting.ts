import type { Cart } from '#lib/checkout/view-cart.ts';
import { sumOf } from '#lib/core/money.ts';

type Total = 'deliveryMinor' | 'vatMinor' | 'totalMinor';

/** Gives the basket as it is when these breweries' parts are collected. */
export function whenCollecting(cart: Cart, teamIds: string[]): Cart {
  const parts = cart.parts.map((part) => {
    if (!part.collection || !teamIds.includes(part.team.id)) return part;
    const { offer, ...totals } = part.collection;
    return { ...part, ...totals };
  });
  const sum = (total: Total): number => sumOf(parts, (part) => part[total]);
  return {
    ...cart,
    parts,
    deliveryMinor: sum('deliveryMinor'),
    vatMinor: sum('vatMinor'),
    totalMinor: sum('totalMinor'),
    problem: [...cart.items, ...parts].find(({ problem }) => problem)?.problem ?? null,
  };
}

/** Says whether the basket can be ordered without a group, by collecting any part that cannot be delivered. */
export function canGoSeparately(cart: Cart): boolean {
  const stuck = cart.parts.filter(({ problem }) => problem).map(({ team }) => team.id);
  return !whenCollecting(cart, stuck).problem;
}

export const isOutOfReach = ({ problem }: Cart['parts'][number]): boolean => problem?.code === 'not_offered';
