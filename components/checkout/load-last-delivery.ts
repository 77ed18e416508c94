import { loadAddresses } from '#components/addresses/load-addresses.ts';
import { load } from '#lib/api/pages.ts';
import { listOrders } from '#lib/orders/list-orders.ts';
import type { Order } from '#lib/orders/schemas.ts';
import type { Delivery } from './delivery-fields.tsx';

export type LastDelivery = Delivery & Partial<Pick<Order, 'purchaseOrder' | 'sharedDelivery'>>;

/** An unpaid order comes first, so that going back from the payment page loses nothing. Then the default address. */
export async function loadLastDelivery(): Promise<LastDelivery | undefined> {
  const [[defaultAddress], ...lists] = await Promise.all([
    loadAddresses(),
    load(listOrders, { status: 'pending', sort: 'number', pageSize: 1 }),
    load(listOrders, { sort: 'number', pageSize: 1 }),
  ]);
  const [last] = lists.flatMap(({ results }) => results).sort((one, other) => other.number - one.number);
  if (!last) return defaultAddress;
  const { businessName, deliveryAddress, contactPhone, notes, purchaseOrder, sharedDelivery } = last;
  const delivery = { businessName, deliveryAddress, contactPhone, notes };
  return last.status === 'pending' ? { ...delivery, purchaseOrder, sharedDelivery } : (defaultAddress ?? delivery);
}
