import { plural } from '#lib/core/format.ts';
import type { Plan, PlatformSettings, PriceKind } from '#prisma/client/client.ts';

/** An offer is something that the platform sells, at today's price. */
export interface Offer {
  kind: PriceKind;
  productKey: string;
  name: string;
  amountMinor: number;
  planKey?: string;
}

export const priceKeyOf = ({ productKey, amountMinor }: Offer): string => `${productKey}:${amountMinor}`;

export function planOffer({ key, name, priceMinor }: Plan): Offer {
  return { kind: 'plan', productKey: `plan:${key}`, name: `Brewski ${name}`, amountMinor: priceMinor, planKey: key };
}

export function seatOffer({ seatMinor }: PlatformSettings): Offer {
  return { kind: 'seat', productKey: 'seat', name: 'Extra staff seat', amountMinor: seatMinor };
}

export function messageOffer({ extraMessageMinor }: PlatformSettings): Offer {
  return { kind: 'message', productKey: 'message', name: 'Extra assistant message', amountMinor: extraMessageMinor };
}

export function packOffer({ packMessages, packMinor }: PlatformSettings): Offer {
  return {
    kind: 'pack',
    productKey: `pack:${packMessages}`,
    name: `Pack of ${plural(packMessages, 'assistant message')}`,
    amountMinor: packMinor,
  };
}
