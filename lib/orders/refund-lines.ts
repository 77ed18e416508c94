import { fieldError } from '#lib/core/errors.ts';
import { formatMoney } from '#lib/core/format.ts';
import { sumOf } from '#lib/core/money.ts';
import type { NewRefund } from '#lib/payments/request-refund.ts';
import type { OrderLine } from '#prisma/client/client.ts';
import { depositRefundMinor, priceRefund, type RefundedUnits } from './pricing.ts';

export interface PricedUnits {
  line: OrderLine;
  already: RefundedUnits;
  quantity: number;
  depositQuantity: number;
  /** The beer with its VAT, and the deposits. */
  amountMinor: number;
}

export function priceUnits(line: OrderLine, already: RefundedUnits, quantity: number): PricedUnits {
  return { line, already, quantity, ...priceRefund(line, already, quantity) };
}

const depositsMinor = ({ line, already }: PricedUnits, count: number): number =>
  depositRefundMinor(line, already.depositQuantity, count);

/** Containers that the brewery has will never come back as empties, so this refund is their deposits' only way back. */
export function requireDepositsCovered(units: PricedUnits[], amountMinor: number): void {
  const dueMinor = sumOf(units, (one) => depositsMinor(one, one.depositQuantity));
  if (amountMinor >= dueMinor) return;
  throw fieldError(
    'amountMinor',
    `The client does not have this beer, so the refund must cover its ${formatMoney(dueMinor)} of deposits. To refund less, choose no lines.`,
  );
}

/** The amount pays for the beer first, and then for whole deposits. The other deposits stay held for the empties. */
export function withCoveredDeposits(units: PricedUnits[], amountMinor: number): PricedUnits[] {
  let spareMinor = amountMinor - sumOf(units, (one) => one.amountMinor - depositsMinor(one, one.depositQuantity));
  return units.map((one) => {
    let { depositQuantity } = one;
    while (depositQuantity > 0 && depositsMinor(one, depositQuantity) > spareMinor) depositQuantity--;
    spareMinor -= depositsMinor(one, depositQuantity);
    return { ...one, depositQuantity };
  });
}

export function toRefundLines(units: PricedUnits[]): NewRefund['lines'] {
  return units.map(({ line, quantity, depositQuantity }) => ({ orderLineId: line.id, quantity, depositQuantity }));
}
