import { loadAddresses } from '#components/addresses/load-addresses.ts';
import { load } from '#lib/api/pages.ts';
import { listOrders } from '#lib/orders/list-orders.ts';
import type { Order } from '#lib/orders/schemas.ts';
import type { Delivery } from './delivery-fields.tsx';

const MAX_UNPAID = 50;

export type UnpaidPart = Pick<Order, 'teamId' | 'deliveryMethod' | 'deliveryDate' | 'sharedDelivery'>;
export type LastDelivery = Delivery & { purchaseOrder?: string | null; unpaid?: UnpaidPart[] };

/**
 * An unpaid order comes first, so that going back from the payment page loses nothing. Then comes a saved address at the
 * postcode that the buyer has been shopping for, and then their default one.
 */
export async function loadLastDelivery(postcode: string | null): Promise<LastDelivery | undefined> {
  const [addresses, pending, placed] = await Promise.all([
    loadAddresses(),
    load(listOrders, { status: 'pending', sort: 'number', pageSize: MAX_UNPAID }),
    load(listOrders, { sort: 'number', pageSize: 1 }),
  ]);
  const saved = addresses.find(({ deliveryAddress }) => deliveryAddress.postcode === postcode) ?? addresses[0];
  const [last] = [...pending.results, ...placed.results].sort((one, other) => other.number - one.number);
  if (!last) return saved;
  const { businessName, deliveryAddress, contactPhone, notes, purchaseOrder } = last;
  const delivery = { businessName, deliveryAddress, contactPhone, notes };
  if (last.status !== 'pending') return saved ?? delivery;
  const unpaid = pending.results.map(({ teamId, deliveryMethod, deliveryDate, sharedDelivery }) => ({
    teamId,
    deliveryMethod,
    deliveryDate,
    sharedDelivery,
  }));
  return { ...delivery, purchaseOrder, unpaid };
}
