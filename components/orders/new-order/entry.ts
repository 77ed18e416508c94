// What staff have entered so far, and what it comes to. It is priced by the functions that the server uses.
import type { DraftLine, OrderDraft } from '#lib/clients/order-entry/draft.ts';
import type { OrderSheet, SheetDelivery, SheetFormat } from '#lib/clients/order-entry/schemas.ts';
import { parsePounds } from '#lib/core/format.ts';
import { sumOf } from '#lib/core/money.ts';
import { chargeFor } from '#lib/delivery/offer.ts';
import { priceLine, priceOrder, type LineTerms, type Totals } from '#lib/orders/pricing.ts';
import type { Address, Order } from '#lib/orders/schemas.ts';
import { checkCredit, type CreditCheck } from '#lib/receivables/check-credit.ts';

/** Besides a site's id, these are the places that an order can go to. */
export const COLLECTION = 'collection';
export const ELSEWHERE = 'elsewhere';

export interface EntryLine extends DraftLine {
  /** Pounds as typed, in place of the client's price. */
  price?: string;
}

/** A field that is undefined follows the client's usual. */
export interface Entry extends Omit<OrderDraft, 'lines' | 'siteId' | 'isCollected'> {
  lines: EntryLine[];
  place?: string;
  /** Of an address that is not one of the client's sites. */
  postcode?: string;
  /** Pounds as typed, in place of the usual charge. */
  deliveryCharge?: string;
}

export interface PricedLine extends EntryLine, LineTerms {
  variantId: string;
  sold: SheetFormat;
  usualPriceMinor: number;
  /** This counts what the order being amended already holds. */
  available: number;
}

export interface Quote extends Totals, CreditCheck {
  lines: PricedLine[];
  place: string;
  site?: OrderSheet['client']['sites'][number];
  /** Null for a collection. */
  delivery: SheetDelivery | null;
  deliveryDate: string;
  usualDeliveryMinor: number;
  deliveryMinor: number;
}

export const asPounds = (minor: number): string => (minor / 100).toFixed(2);

/** A format that is already on the order gains the quantity, because an order lists each once. */
export function withLines(lines: EntryLine[], added: EntryLine[]): EntryLine[] {
  return added.reduce((all, line) => {
    const same = all.find(({ variantId }) => variantId && variantId === line.variantId);
    if (!same) return [...all, line];
    return all.with(all.indexOf(same), { ...same, ...line, quantity: same.quantity + line.quantity });
  }, lines);
}

function priceLines({ lines }: Entry, { formats }: OrderSheet, amended?: Order): PricedLine[] {
  return lines.flatMap((line) => {
    const sold = formats.find(({ variantId }) => variantId === line.variantId);
    if (!sold) return [];
    const kept = amended?.lines.find(({ variantId }) => variantId === line.variantId);
    const { unitPriceMinor: usualPriceMinor, vatRateBps, unitDepositMinor, depositVatRateBps } = kept ?? sold;
    return {
      ...{ ...line, sold, variantId: sold.variantId, usualPriceMinor, vatRateBps, unitDepositMinor, depositVatRateBps },
      unitPriceMinor: parsePounds(line.price ?? '') ?? usualPriceMinor,
      available: (sold.isArchived ? 0 : sold.available) + (kept?.quantity ?? 0),
    };
  });
}

export function quoteEntry(entry: Entry, sheet: OrderSheet, amended?: Order): Quote {
  const { client } = sheet;
  const lines = priceLines(entry, sheet, amended);
  const isOwnPlace = entry.place === COLLECTION || entry.place === ELSEWHERE;
  const site = isOwnPlace ? undefined : (client.sites.find(({ id }) => id === entry.place) ?? client.sites[0]);
  const toSite = sheet.siteDeliveries.find(({ siteId }) => siteId === site?.id)?.delivery;
  const delivery = entry.place === COLLECTION ? null : (toSite ?? sheet.otherDelivery);
  const chargeOn = (goodsMinor: number): number => (delivery ? chargeFor(delivery, goodsMinor) : 0);
  const keepsCharge = amended && amended.deliveryMinor !== chargeOn(amended.subtotalMinor);
  const usualDeliveryMinor = keepsCharge
    ? amended.deliveryMinor
    : chargeOn(sumOf(lines, (line) => priceLine(line).netMinor));
  const deliveryMinor = parsePounds(entry.deliveryCharge ?? '') ?? usualDeliveryMinor;
  const totals = priceOrder(lines, { deliveryMinor, deliveryVatRateBps: (amended ?? sheet).deliveryVatRateBps });
  const moreMinor = lines.length === 0 ? 0 : totals.totalMinor - (amended?.totalMinor ?? 0);
  return {
    ...totals,
    ...(amended && moreMinor <= 0 ? { refusal: null, warning: null } : checkCredit(client.name, client, moreMinor)),
    ...{ lines, site, delivery, usualDeliveryMinor, deliveryMinor },
    place: site?.id ?? (isOwnPlace ? (entry.place ?? '') : ''),
    deliveryDate: entry.deliveryDate ?? delivery?.nextDays[0] ?? '',
  };
}

export const addressInALine = ({ line1, city, postcode }: Address): string =>
  [line1, city, postcode].filter(Boolean).join(', ');
