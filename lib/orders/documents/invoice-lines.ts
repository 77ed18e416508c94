import { allocate, share } from '#lib/core/money.ts';
import type { OrderRecord } from '#lib/orders/order-record.ts';
import { grossOf, priceDelivery, priceDeposit, priceLine } from '#lib/orders/pricing.ts';
import { amountLine, ratesOf, totalAt, totalOf, type DocumentLine } from './content.ts';

export const goodsKey = (orderLineId: string): string => `goods:${orderLineId}`;
export const depositKey = (orderLineId: string): string => `deposit:${orderLineId}`;
export const isDeposit = ({ key }: DocumentLine): boolean => key?.startsWith('deposit:') ?? false;
export const isAdjustment = ({ key }: DocumentLine): boolean => key?.startsWith('adjustment:') ?? false;

function chargesOf(order: OrderRecord): DocumentLine[] {
  const supplied = order.lines.filter((line) => line.quantity > 0);
  const goods = supplied.map((line) => ({
    key: goodsKey(line.id),
    description: line.beerName,
    detail: [line.format, line.sku].filter(Boolean).join(' · '),
    quantity: line.quantity,
    unitPriceMinor: line.unitPriceMinor,
    vatRateBps: line.vatRateBps,
    ...priceLine(line),
  }));
  const deposits = supplied
    .filter((line) => line.unitDepositMinor > 0)
    .map((line) => ({
      key: depositKey(line.id),
      description: line.depositOn === 'cask' ? 'Cask deposit' : 'Keg deposit',
      detail: `${line.beerName}, ${line.format}`,
      quantity: line.quantity,
      unitPriceMinor: line.unitDepositMinor,
      vatRateBps: line.depositVatRateBps,
      ...priceDeposit(line),
    }));
  const delivery = {
    ...amountLine(order.groupOrder ? 'Shared delivery' : 'Delivery', order.deliveryVatRateBps, priceDelivery(order)),
    key: 'delivery',
    detail: order.groupOrder?.group.name ?? null,
  };
  return [...goods, ...deposits, ...(order.deliveryMinor > 0 ? [delivery] : [])];
}

/**
 * Spreads any difference between the capture and the order's total over the VAT rates, in proportion to their charges.
 */
function adjustmentsTo(capturedMinor: number, charges: DocumentLine[]): DocumentLine[] {
  const differenceMinor = capturedMinor - grossOf(totalOf(charges));
  const signed = (minor: number): number => (differenceMinor < 0 ? 0 - minor : minor);
  const rates = charges.length > 0 ? ratesOf(charges) : [0];
  const parts = allocate(
    Math.abs(differenceMinor),
    rates.map((rate) => grossOf(totalAt(rate, charges))),
  );
  return rates.flatMap((rate, index) => {
    const grossMinor = parts[index] ?? 0;
    if (grossMinor === 0) return [];
    const charged = totalAt(rate, charges);
    const vatMinor = share(charged.vatMinor, grossMinor, grossOf(charged));
    return {
      ...amountLine('Adjustment', rate, { netMinor: signed(grossMinor - vatMinor), vatMinor: signed(vatMinor) }),
      key: `adjustment:${rate}`,
      detail: `The card was charged ${differenceMinor < 0 ? 'less' : 'more'} than the order's total`,
    };
  });
}

/** An invoice's lines add up to what was captured, even if someone captured another amount in Stripe's dashboard. */
export function invoiceLines(order: OrderRecord): DocumentLine[] {
  const charges = chargesOf(order);
  return order.payment ? [...charges, ...adjustmentsTo(order.payment.capturedMinor, charges)] : charges;
}
