import { db } from '#lib/core/db.ts';
import type { OrderRecord } from '#lib/orders/order-record.ts';
import { refundedUnits } from '#lib/orders/refunded-units.ts';
import { isSold } from '#lib/orders/states.ts';
import { isPromised } from '#lib/payments/payment-record.ts';
import type { ContainerType } from '#prisma/client/enums.ts';
import type { DocumentContent, Party } from './content.ts';
import { deliveredPartyOf, sellerOf } from './parties.ts';

export interface DeliveredLine {
  beerName: string;
  format: string;
  sku: string | null;
  quantity: number;
  abv: number | null;
  allergens: string[];
  containerType: ContainerType;
  containers: number;
  volumeMl: number;
}

export interface DeliveryNote {
  order: OrderRecord;
  seller: DocumentContent['seller'];
  buyer: Party;
  lines: DeliveredLine[];
  /** Set when the beer goes to another brewery, which takes it on to the buyer. */
  hub: Party | null;
}

/** Finishes the sentence "It has no delivery note, because …", or gives null if it has one. */
export function whyNoDeliveryNote(order: OrderRecord): string | null {
  if (!isSold(order)) return 'it has not been paid for or accepted on account';
  return order.dispatchStatus === 'cancelled' ? 'nothing is left to deliver' : null;
}

async function hubOf({ groupOrder, teamId }: OrderRecord): Promise<Party | null> {
  if (!groupOrder || groupOrder.hubTeamId === teamId) return null;
  if (!groupOrder.hubTeamId) return { name: 'Not chosen yet', address: [], contact: ['Print this again once it is'] };
  return sellerOf(await db().team.findUniqueOrThrow({ where: { id: groupOrder.hubTeamId } }));
}

/**
 * A delivery note is never stored, so it leaves out whatever is refunded before dispatch. It is addressed to wherever
 * the brewery takes the beer `next`, which may be a hub, unless it is wanted for the last leg, to the `buyer`.
 */
export async function deliveryNoteOf(
  order: OrderRecord,
  { to = 'next' }: { to?: 'next' | 'buyer' } = {},
): Promise<DeliveryNote> {
  const [team, ordered] = await Promise.all([
    db().team.findUniqueOrThrow({ where: { id: order.teamId } }),
    db().orderLine.findMany({
      where: { orderId: order.id },
      include: { variant: { include: { beer: true } } },
      orderBy: { position: 'asc' },
    }),
  ]);
  const leftAt = order.dispatchedAt ?? order.deliveredAt;
  const refunds = order.refunds.filter((one) => isPromised(one) && (!leftAt || one.createdAt <= leftAt));
  const lines = ordered.map(({ variant: { beer }, ...line }) => {
    const quantity = line.quantity - refundedUnits(refunds, line.id).quantity;
    return {
      ...line,
      quantity,
      abv: beer.targetAbv,
      allergens: beer.allergens,
      containers: quantity * line.packSize,
      volumeMl: quantity * line.packSize * line.volumeMl,
    };
  });
  const buyer = await deliveredPartyOf(db(), order);
  const hub = to === 'next' ? await hubOf(order) : null;
  return { order, hub, seller: sellerOf(team), buyer, lines: lines.filter((line) => line.quantity > 0) };
}
