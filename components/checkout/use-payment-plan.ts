import { useState } from 'react';
import type { Cart } from '#lib/checkout/view-cart.ts';
import { sumOf } from '#lib/core/money.ts';
import type { DeliveryPlan } from './use-delivery-plan.ts';

export interface PaymentPlan {
  /** The breweries whose parts go on account. */
  onAccount: string[];
  accountMinor: number;
  /** Some part is still to be paid for by card. */
  needsCard: boolean;
  setOnAccount: (teamId: string, isOnAccount: boolean) => void;
}

/** A part goes on account where it can, unless the buyer has chosen the card for it. */
export function usePaymentPlan({ chosen, separate, unpaid }: DeliveryPlan): PaymentPlan {
  const [byCard, setByCard] = useState(unpaid.filter((part) => !part.sharedDelivery).map((part) => part.teamId));
  const { parts }: Pick<Cart, 'parts'> = chosen ?? separate;
  const onAccount = parts.filter(
    ({ team, canGoOnAccount, cardProblem }) => canGoOnAccount && (cardProblem || !byCard.includes(team.id)),
  );
  return {
    onAccount: onAccount.map(({ team }) => team.id),
    accountMinor: sumOf(onAccount, (part) => part.totalMinor),
    needsCard: onAccount.length < parts.length,
    setOnAccount: (teamId, isOnAccount) =>
      setByCard([...byCard.filter((one) => one !== teamId), ...(isOnAccount ? [] : [teamId])]),
  };
}
