import { db } from '#lib/core/db.ts';
import type { OrderRecord } from '#lib/orders/order-record.ts';
import { refundedUnits } from '#lib/orders/refunded-units.ts';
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
}

/** A delivery note is never stored, so it leaves out whatever is refunded before dispatch. */
export async function deliveryNoteOf(order: OrderRecord): Promise<DeliveryNote> {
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
  return { order, seller: sellerOf(team), buyer, lines: lines.filter((line) => line.quantity > 0) };
}
