import { formatDay, formatMoney } from '#lib/core/format.ts';
import type { OrderRecord } from '#lib/orders/order-record.ts';
import type { OrderNotification } from '#lib/orders/record-order-event.ts';
import type { Document, Refund } from '#prisma/client/client.ts';
import { deliveryDayOf } from './delivery.ts';
import { accepted, changesOf, deadlineOf, deliveryDetailsOf } from './progress.ts';
import { refundedBeer } from './refunded-beer.ts';

const INVOICE_TO_COME = 'It will be invoiced when it is dispatched.';

export function entered(order: OrderRecord): OrderNotification {
  return {
    type: 'placed',
    message: 'Order entered, on account',
    toBuyer: {
      subject: `${order.team.name} has your order ${order.number}`,
      paragraphs: [
        `${order.team.name} has taken this order for ${order.businessName}. ${INVOICE_TO_COME}`,
        deliveryDayOf(order),
        deliveryDetailsOf(order) || null,
      ],
      listsLines: true,
    },
  };
}

export function placedOnAccount(order: OrderRecord): OrderNotification {
  const details = [deliveryDayOf(order), deliveryDetailsOf(order) || null];
  return {
    type: 'placed',
    message: 'Order placed, on account',
    toBuyer: {
      subject: `Order ${order.number} is with ${order.team.name}`,
      paragraphs: [`It goes on your account if ${order.team.name} accepts by ${deadlineOf(order)}.`, ...details],
      listsLines: true,
    },
    toBrewery: {
      subject: `New order ${order.number} from ${order.businessName}`,
      paragraphs: [
        `It is for ${formatMoney(order.totalMinor)}, on account. Accept by ${deadlineOf(order)}, or the order is cancelled.`,
        ...details,
      ],
      listsLines: true,
    },
  };
}

function quantityChanges(before: OrderRecord, after: OrderRecord): string[] {
  const quantityIn = ({ lines }: OrderRecord, variantId: string): number =>
    lines.find((line) => line.variantId === variantId)?.quantity ?? 0;
  const everyLine = new Map([...before.lines, ...after.lines].map((line) => [line.variantId, line]));
  return [...everyLine.values()].flatMap(({ variantId, beerName, format }) => {
    const [from, to] = [quantityIn(before, variantId), quantityIn(after, variantId)];
    const beer = `${beerName} (${format})`;
    if (from === to) return [];
    if (from === 0) return `added ${to} × ${beer}`;
    return to === 0 ? `removed ${from} × ${beer}` : `${beer} from ${from} to ${to}`;
  });
}

export function amended(before: OrderRecord, order: OrderRecord): OrderNotification {
  const total = `the total from ${formatMoney(before.totalMinor)} to ${formatMoney(order.totalMinor)}`;
  const changes = [...quantityChanges(before, order), ...(before.totalMinor === order.totalMinor ? [] : [total])];
  const what = changes.join('; ') || 'its prices';
  return {
    type: 'amended',
    message: `Amended: ${what}`,
    toBuyer: {
      subject: `${order.team.name} has changed order ${order.number}`,
      paragraphs: [`What changed: ${what}.`, 'The order is now as below.', deliveryDayOf(order)],
      listsLines: true,
    },
  };
}

export function creditOverridden(refusal: string): OrderNotification {
  return { type: 'credit_overridden', message: `Credit check overridden. ${refusal}`, staffOnly: true };
}

export function invoiced({ number, totalMinor }: Document, dueDate: string): OrderNotification {
  return {
    type: 'invoiced',
    message: `Invoice ${number} issued for ${formatMoney(totalMinor)}, due ${formatDay(dueDate)}`,
  };
}

export function acceptedOnAccount(order: OrderRecord): OrderNotification {
  const changes = changesOf(order);
  return {
    ...accepted(order),
    toBuyer: {
      subject: `${order.team.name} has accepted order ${order.number}`,
      paragraphs: [
        changes && `They could not supply it all, and have accepted ${changes}. Any other lines are as you ordered.`,
        INVOICE_TO_COME,
        deliveryDayOf(order),
      ],
      listsLines: true,
    },
  };
}

export function credited(order: OrderRecord, refund: Refund): OrderNotification {
  const amount = formatMoney(refund.amountMinor);
  return {
    type: 'credited',
    message: `${amount} credited to the account${refund.reason ? `: “${refund.reason}”` : ''}`,
    toBuyer: {
      subject: `${amount} credited on order ${order.number}`,
      paragraphs: [
        `${order.team.name} has credited ${amount} to your account.`,
        refundedBeer(order, refund),
        refund.reason && `Reason: ${refund.reason}`,
      ],
    },
  };
}
