// These functions have no side effects, so the basket, the order and the browser's previews can share them.
import { percentOf, share, sumOf } from '#lib/core/money.ts';

export interface LineTerms {
  quantity: number;
  unitPriceMinor: number;
  vatRateBps: number;
  unitDepositMinor: number;
  depositVatRateBps: number;
}

export interface DeliveryTerms {
  deliveryMinor: number;
  deliveryVatRateBps: number;
}

export interface Totals {
  subtotalMinor: number;
  depositMinor: number;
  vatMinor: number;
  totalMinor: number;
}

export interface Charge {
  netMinor: number;
  vatMinor: number;
}

export interface RefundedUnits {
  quantity: number;
  depositQuantity: number;
}

/** VAT is rounded once for each charge: a line's goods, a line's deposit, and delivery. */
const charge = (netMinor: number, vatRateBps: number): Charge => ({
  netMinor,
  vatMinor: percentOf(netMinor, vatRateBps),
});

export const priceLine = (line: LineTerms): Charge => charge(line.quantity * line.unitPriceMinor, line.vatRateBps);
export const priceDeposit = (line: LineTerms): Charge =>
  charge(line.quantity * line.unitDepositMinor, line.depositVatRateBps);
export const priceDelivery = (terms: DeliveryTerms): Charge => charge(terms.deliveryMinor, terms.deliveryVatRateBps);
export const grossOf = ({ netMinor, vatMinor }: Charge): number => netMinor + vatMinor;

export function priceOrder(lines: LineTerms[], delivery: DeliveryTerms): Totals {
  const [goods, deposits] = [lines.map(priceLine), lines.map(priceDeposit)];
  const charges = [...goods, ...deposits, priceDelivery(delivery)];
  return {
    subtotalMinor: sumOf(goods, (one) => one.netMinor),
    depositMinor: sumOf(deposits, (one) => one.netMinor),
    vatMinor: sumOf(charges, (one) => one.vatMinor),
    totalMinor: sumOf(charges, grossOf),
  };
}

/**
 * Rounds the cumulative amount and not each refund, so that refunding one unit at a time adds up to the whole charge.
 */
function unitsOf(whole: Charge, { quantity }: LineTerms, alreadyRefunded: number, units: number): number {
  return share(grossOf(whole), alreadyRefunded + units, quantity) - share(grossOf(whole), alreadyRefunded, quantity);
}

/** The amount includes any VAT that was charged on the deposit. */
export function depositRefundMinor(line: LineTerms, alreadyRefunded: number, units: number): number {
  return unitsOf(priceDeposit(line), line, alreadyRefunded, units);
}

/** Refunded units give back their price and VAT, and their deposit unless it has already gone back for an empty. */
export function priceRefund(
  line: LineTerms,
  already: RefundedUnits,
  quantity: number,
): { amountMinor: number; depositQuantity: number } {
  const depositQuantity = line.unitDepositMinor > 0 ? Math.min(quantity, line.quantity - already.depositQuantity) : 0;
  const goodsMinor = unitsOf(priceLine(line), line, already.quantity, quantity);
  return {
    amountMinor: goodsMinor + depositRefundMinor(line, already.depositQuantity, depositQuantity),
    depositQuantity,
  };
}
