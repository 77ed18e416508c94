import { audit } from '#lib/core/audit.ts';
import type { Transaction } from '#lib/core/db.ts';
import { formatMoney } from '#lib/core/format.ts';
import type { OrderRecord } from '#lib/orders/order-record.ts';
import { recordOrderEvent } from '#lib/orders/record-order-event.ts';
import { nameOf, type QuotedLine } from './quote-lines.ts';

/** Puts each price and delivery charge that staff changed on the order's timeline, for staff alone, and in the audit log. */
export async function recordPriceChanges(
  tx: Transaction,
  order: OrderRecord,
  lines: QuotedLine[],
  usualDeliveryMinor: number,
  actorName: string,
): Promise<void> {
  const prices: [what: string, fromMinor: number, toMinor: number][] = [
    ...lines.map((line): [string, number, number] => [
      `the price of ${nameOf(line)}`,
      line.usualPriceMinor,
      line.unitPriceMinor,
    ]),
    ['the delivery charge', usualDeliveryMinor, order.deliveryMinor],
  ];
  const changes = prices
    .filter(([, fromMinor, toMinor]) => fromMinor !== toMinor)
    .map(([what, fromMinor, toMinor]) => `${what} from ${formatMoney(fromMinor)} to ${formatMoney(toMinor)}`);
  if (changes.length === 0) return;
  const message = `Changed ${new Intl.ListFormat('en-GB').format(changes)}`;
  await recordOrderEvent(tx, order, { type: 'price_changed', message, staffOnly: true }, actorName);
  await audit(tx, order.teamId, 'prices', ...changes.map((change) => `Order ${order.number}: Changed ${change}`));
}
