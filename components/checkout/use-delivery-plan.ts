import { useState } from 'react';
import type { z } from 'zod';
import { canGoSeparately, whenCollecting } from '#components/basket/collecting.ts';
import { bestOffer, type GroupOffer } from '#components/groups/offers.ts';
import { readOptionalText, readText } from '#components/ui/form-data.ts';
import type { deliveryChoices } from '#lib/checkout/delivery-choices.ts';
import type { Cart } from '#lib/checkout/view-cart.ts';
import { postcodeProblem, tidyPostcode } from '#lib/core/postcodes.ts';
import { servesPostcode } from '#lib/delivery/areas.ts';
import type { UnpaidPart } from './load-last-delivery.ts';
import { useCartFor } from './use-cart-for.ts';

export interface DeliveryPlan {
  /** The basket for this postcode, with each brewery delivering. */
  delivered: Cart;
  /** The same, with the parts that the buyer will collect. */
  separate: Cart;
  /** The groups' offers that reach the postcode. */
  served: GroupOffer[];
  /** Undefined for separate deliveries. */
  chosen: GroupOffer | undefined;
  /** Null until it is whole. */
  postcode: string | null;
  isPricing: boolean;
  collect: string[];
  /** What was chosen before, for a buyer who has come back from the payment page. */
  unpaid: UnpaidPart[];
  /** Takes a group's id, or null for separate deliveries. */
  choose: (groupId: string | null) => void;
  setCollected: (teamId: string, isCollected: boolean) => void;
}

export const dayFieldOf = (teamId: string): string => `day-${teamId}`;

/** Follows the best offer until the buyer chooses for themselves. Collection is only ever their own choice. */
export function useDeliveryPlan(cart: Cart, typed: string, unpaid: UnpaidPart[] = []): DeliveryPlan {
  const [picked, choose] = useState(unpaid[0]?.sharedDelivery?.groupId ?? (unpaid.length > 1 ? null : undefined));
  const [collecting, setCollecting] = useState(
    unpaid.filter((part) => part.deliveryMethod === 'collection').map((part) => part.teamId),
  );
  const tidied = tidyPostcode(typed);
  const postcode = postcodeProblem(tidied) ? null : tidied;
  const { cart: delivered, isPricing } = useCartFor(cart, postcode);
  // Until the postcode is whole, the totals stay as the basket showed them.
  const served = delivered.groupOffers.filter(
    ({ group, days }) => days.length > 0 && (!postcode || servesPostcode(group.postcodeAreas, postcode)),
  );
  const isSeparate = picked === null && canGoSeparately(delivered);
  const chosen = isSeparate
    ? undefined
    : (served.find(({ group }) => group.id === picked) ?? bestOffer(delivered, served));
  const collect = collecting.filter((teamId) =>
    delivered.parts.some((part) => part.team.id === teamId && part.collection),
  );
  return {
    ...{ delivered, served, chosen, postcode, isPricing, collect, unpaid, choose },
    separate: collect.length > 0 ? whenCollecting(delivered, collect) : delivered,
    setCollected: (teamId, isCollected) =>
      setCollecting([...collect.filter((one) => one !== teamId), ...(isCollected ? [teamId] : [])]),
  };
}

export function readChoices(
  { chosen, delivered, collect }: DeliveryPlan,
  data: FormData,
): z.input<typeof deliveryChoices> {
  if (chosen) return { groupId: chosen.group.id, deliveryDate: readText(data, 'deliveryDate') };
  const deliveryDates = delivered.parts.flatMap(({ team }) => {
    const date = readOptionalText(data, dayFieldOf(team.id));
    return date ? { teamId: team.id, date } : [];
  });
  return { deliveryDates, collect };
}
