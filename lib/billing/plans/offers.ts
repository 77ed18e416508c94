import { MONTHS_IN, planPriceFor } from '#lib/billing/interval.ts';
import { plural } from '#lib/core/format.ts';
import type { BillingInterval, Plan, PlatformSettings, PriceKind } from '#prisma/client/client.ts';

/** An offer is something that the platform sells, at today's price. */
export interface Offer {
  kind: PriceKind;
  productKey: string;
  name: string;
  amountMinor: number;
  /** It is left out for something that is bought once. */
  interval?: BillingInterval;
  planKey?: string;
}

export function priceKeyOf({ productKey, amountMinor, interval }: Offer): string {
  return `${productKey}:${amountMinor}${interval === 'year' ? ':year' : ''}`;
}

export function planProduct({ key, name }: Plan): Pick<Offer, 'productKey' | 'name'> {
  return { productKey: `plan:${key}`, name: `Brewski ${name}` };
}

/** Returns null if the plan has no price for this interval. */
export function planOffer(plan: Plan, interval: BillingInterval): Offer | null {
  const amountMinor = planPriceFor(plan, interval);
  return amountMinor ? { kind: 'plan', ...planProduct(plan), amountMinor, interval, planKey: plan.key } : null;
}

export function seatOffer({ seatMinor }: PlatformSettings, interval: BillingInterval): Offer {
  const amountMinor = seatMinor * MONTHS_IN[interval];
  return { kind: 'seat', productKey: 'seat', name: 'Extra staff seat', amountMinor, interval };
}

/** A message costs the same on either interval, which decides only when it is invoiced. */
export function messageOffer({ extraMessageMinor: amountMinor }: PlatformSettings, interval: BillingInterval): Offer {
  return { kind: 'message', productKey: 'message', name: 'Extra assistant message', amountMinor, interval };
}

export function packOffer({ packMessages, packMinor }: PlatformSettings): Offer {
  return {
    kind: 'pack',
    productKey: `pack:${packMessages}`,
    name: `Pack of ${plural(packMessages, 'assistant message')}`,
    amountMinor: packMinor,
  };
}
