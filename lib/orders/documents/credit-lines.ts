import { allocate, share, sumOf } from '#lib/core/money.ts';
import { grossOf, type Charge } from '#lib/orders/pricing.ts';
import type { Refund, RefundLine } from '#prisma/client/client.ts';
import { amountLine, ratesOf, totalAt, totalOf, type DocumentLine } from './content.ts';
import { depositKey, goodsKey, isAdjustment, isDeposit } from './invoice-lines.ts';

export type CreditedRefund = Pick<Refund, 'amountMinor' | 'origin'> & {
  lines: Pick<RefundLine, 'orderLineId' | 'quantity' | 'depositQuantity'>[];
};

const subtract = (one: Charge, other: Charge): Charge => ({
  netMinor: one.netMinor - other.netMinor,
  vatMinor: one.vatMinor - other.vatMinor,
});

const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value));

function unitsNamed(refund: CreditedRefund, charge: DocumentLine): number {
  // An automatic refund gives back what was captured beyond the order's total.
  if (isAdjustment(charge)) return refund.origin === 'automatic' && grossOf(charge) > 0 ? 1 : 0;
  return sumOf(refund.lines, ({ orderLineId, quantity, depositQuantity }) => {
    if (charge.key === goodsKey(orderLineId)) return quantity;
    return charge.key === depositKey(orderLineId) ? depositQuantity : 0;
  });
}

/** Credits some units of an invoice's line. VAT is rounded cumulatively, in the same way as the refund's amount. */
function itemise(charge: DocumentLine, credited: DocumentLine[], wanted: number): DocumentLine[] {
  const before = sumOf(credited, (line) => (line.key === charge.key ? line.quantity : 0));
  const quantity = Math.min(wanted, charge.quantity - before);
  if (quantity <= 0) return [];
  if (quantity === charge.quantity) return [charge];
  const vatOn = (units: number): number => share(charge.vatMinor, units, charge.quantity);
  const vatMinor = vatOn(before + quantity) - vatOn(before);
  return [{ ...charge, quantity, netMinor: quantity * charge.unitPriceMinor, vatMinor }];
}

/**
 * Spreads a refund over the VAT rates: first over the deposits that it names, which go back whole, then over its other
 * items, then over the rest of the invoice. No rate is credited more than is left at it.
 */
function grossByRate(amountMinor: number, rates: { left: Charge; named: Charge; deposits: Charge }[]): number[] {
  const forItems = rates.map(({ left, named }) => clamp(grossOf(named), 0, grossOf(left)));
  const forDeposits = rates.map(({ deposits }, index) => clamp(grossOf(deposits), 0, forItems[index] ?? 0));
  const total = (amounts: number[]): number => sumOf(amounts, (minor) => minor);

  function fill(given: number[], most: number[]): number[] {
    const room = most.map((minor, index) => Math.max(0, minor - (given[index] ?? 0)));
    return allocate(amountMinor - total(given), room).map((minor, index) => minor + (given[index] ?? 0));
  }

  if (amountMinor <= total(forDeposits)) return allocate(amountMinor, forDeposits);
  if (amountMinor <= total(forItems)) return fill(forDeposits, forItems);
  const forInvoice = rates.map(({ left }) => grossOf(left));
  return fill(forItems, forInvoice);
}

/**
 * Splits an amount into net and VAT. Neither exceeds what the invoice has left at this rate, so the last credit note
 * takes exactly the remainder.
 */
function splitNetAndVat(grossMinor: number, left: Charge, named: Charge): Charge {
  const fair = grossMinor === grossOf(named) ? named.vatMinor : share(left.vatMinor, grossMinor, grossOf(left));
  const vatMinor = Math.min(left.vatMinor, Math.max(fair, grossMinor - left.netMinor));
  return { netMinor: grossMinor - vatMinor, vatMinor };
}

function remainderLabel(rest: Charge, hasItems: boolean): string {
  if (!hasItems) return 'Refund';
  if (grossOf(rest) === 0) return 'VAT rounding';
  return grossOf(rest) > 0 ? 'Further refund' : 'Less: not part of this refund';
}

/**
 * Builds the lines of a refund's credit note from the invoice's lines and those of its earlier, uncancelled credit
 * notes.
 */
export function creditLines(
  invoiced: DocumentLine[],
  credited: DocumentLine[],
  refund: CreditedRefund,
): DocumentLine[] {
  const isLast = refund.amountMinor >= grossOf(subtract(totalOf(invoiced), totalOf(credited)));
  const items = invoiced.flatMap((charge) =>
    itemise(charge, credited, isLast ? charge.quantity : unitsNamed(refund, charge)),
  );
  const rates = ratesOf(invoiced).map((rate) => ({
    rate,
    left: subtract(totalAt(rate, invoiced), totalAt(rate, credited)),
    named: totalAt(rate, items),
    deposits: totalAt(rate, items.filter(isDeposit)),
  }));
  const amounts = grossByRate(refund.amountMinor, rates);
  const rests = rates.flatMap(({ rate, left, named }, index) => {
    const rest = subtract(splitNetAndVat(amounts[index] ?? 0, left, named), named);
    if (rest.netMinor === 0 && rest.vatMinor === 0) return [];
    const name = isLast && grossOf(rest) < 0 ? 'Less: already credited' : remainderLabel(rest, items.length > 0);
    return amountLine(name, rate, rest);
  });
  return [...items, ...rests];
}
