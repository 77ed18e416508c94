import { toast, type Toast } from '#components/ui/toast.ts';
import { api } from '#lib/api/client.ts';
import { formatMoney } from '#lib/core/format.ts';

/** Accepts an order, and says only what the reply shows: the money may not have moved yet. */
export async function accept(request: Parameters<typeof api.acceptOrder>[0], link?: Toast['action']): Promise<void> {
  const { order } = await api.acceptOrder(request);
  if (order.paymentMethod === 'account') {
    toast.success(`Order ${order.number} accepted on account`, link);
  } else if (order.status === 'paid') {
    toast.success(`Order ${order.number} accepted, and ${formatMoney(order.payment.capturedMinor)} charged`, link);
  } else {
    toast.info(`Order ${order.number} is still confirming with Stripe`, link);
  }
}
