import { stageOf, type Stage } from '#components/orders/stage.ts';
import { formatMoney, plural } from '#lib/core/format.ts';
import { sumOf } from '#lib/core/money.ts';
import type { BulkAction } from '#lib/orders/act-on-orders.ts';
import type { Order } from '#lib/orders/schemas.ts';

/** This is all that the browser is sent of each order in the list. */
export interface ListedOrder extends Pick<
  Order,
  'id' | 'number' | 'businessName' | 'totalMinor' | 'paymentMethod' | 'groupOrderId' | 'deliveryDate'
> {
  stage: Stage;
}

export function toListed(order: Order): ListedOrder {
  const { id, number, businessName, totalMinor, paymentMethod, groupOrderId, dueOutDate } = order;
  // A run is planned for the day that the beer leaves, which for a hub is before its delivery day.
  return {
    id,
    number,
    businessName,
    totalMinor,
    paymentMethod,
    groupOrderId,
    deliveryDate: dueOutDate,
    stage: stageOf(order),
  };
}

interface Wording {
  /** Starts the button in the bar. */
  verb: string;
  /** What an order is once the action has worked. */
  done: string;
  title: (orders: string) => string;
  description: string;
}

export const BULK_WORDING: Record<BulkAction, Wording> = {
  accept: {
    verb: 'Accept',
    done: 'accepted',
    title: (orders) => `Accept ${orders}`,
    description: 'Each is accepted in full. To change quantities, open the order.',
  },
  dispatch: {
    verb: 'Dispatch',
    done: 'dispatched',
    title: (orders) => `Mark ${orders} dispatched`,
    description:
      'Their beer leaves your stock, and any on account are invoiced. You can undo this before clients are emailed.',
  },
  deliver: {
    verb: 'Mark delivered',
    done: 'delivered',
    title: (orders) => `Mark ${orders} delivered`,
    description: 'Each client is emailed. This cannot be undone.',
  },
  undo_dispatch: {
    verb: 'Undo',
    done: 'back under To dispatch',
    title: (orders) => `Undo the dispatch of ${orders}`,
    description: 'Their beer goes back into stock.',
  },
};

export function confirmLabel(action: BulkAction, orders: ListedOrder[]): string {
  const label = BULK_WORDING[action].title(plural(orders.length, 'order'));
  const chargeMinor = sumOf(orders, (order) => (order.paymentMethod === 'card' ? order.totalMinor : 0));
  return action === 'accept' && chargeMinor > 0 ? `${label} and charge ${formatMoney(chargeMinor)}` : label;
}
