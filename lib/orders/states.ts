import type { DispatchStatus, OrderStatus, PaymentMethod } from '#prisma/client/enums.ts';

const NEXT_STATUS: Record<OrderStatus, OrderStatus[]> = {
  pending: ['review', 'paid', 'cancelled'],
  review: ['accepted', 'paid', 'cancelled'],
  accepted: ['paid', 'cancelled'],
  paid: [],
  cancelled: [],
};

const NEXT_DISPATCH_STATUS: Record<DispatchStatus, DispatchStatus[]> = {
  waiting: ['dispatched', 'delivered', 'cancelled'],
  dispatched: ['delivered'],
  delivered: [],
  cancelled: [],
};

export function canMove(from: OrderStatus, to: OrderStatus): boolean {
  return NEXT_STATUS[from].includes(to);
}

export function canDispatch(from: DispatchStatus, to: DispatchStatus): boolean {
  return NEXT_DISPATCH_STATUS[from].includes(to);
}

/** A sold order is to be sent, or has been: its card was charged, or it was accepted on account. In SQL, it has a `soldAt`. */
export function isSold({ status, paymentMethod }: { status: OrderStatus; paymentMethod: PaymentMethod }): boolean {
  return status === 'paid' || (status === 'accepted' && paymentMethod === 'account');
}
