import { formatMoney } from '#lib/core/format.ts';
import type { DeliveryOffer, DeliveryOptions } from '#lib/delivery/schemas.ts';
import { shortDay, shortMoment } from '#lib/delivery/words.ts';
import { deliveryChargeMinor } from './describe.ts';

export const isOpen = (offer: DeliveryOffer | null): boolean =>
  offer !== null && (!offer.isDated || offer.days.length > 0);

/** Such as "Thu 24 Dec, if you order by 12:00 on 23 Dec". */
export function nextDayInWords({ days: [next], timeZone }: DeliveryOffer): string {
  if (!next) return 'no days open in the next four weeks';
  return `${shortDay(next.date)}, if you order by ${shortMoment(next.orderBy, timeZone)}`;
}

/** Says when a brewery's own delivery comes, or nothing for a brewery that has no zones. */
export function whenItComes(offer: DeliveryOffer): string | null {
  if (offer.isDated) return `Next delivery: ${nextDayInWords(offer)}`;
  return offer.method === 'courier' ? 'By courier, on no set day' : null;
}

/** A few words for a beer's card. */
export function deliveryInBrief({ direct, groups, collection }: DeliveryOptions): string {
  if (direct && isOpen(direct)) {
    const [next] = direct.days;
    const minor = deliveryChargeMinor(direct);
    const how = next ? shortDay(next.date) : direct.method === 'courier' ? 'Courier' : 'Delivery';
    return `${how} · ${minor > 0 ? formatMoney(minor) : 'free'}`;
  }
  const [shared] = groups.flatMap(({ days }) => days);
  if (shared) return `${shortDay(shared.date)} · by group`;
  if (isOpen(collection)) return 'Collection only';
  return direct || groups.length > 0 ? 'No days open' : 'Not to your postcode';
}
