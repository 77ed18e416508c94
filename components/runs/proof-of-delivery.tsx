import type { ReactNode } from 'react';
import { Card } from '#components/ui/card.tsx';
import { load } from '#lib/api/pages.ts';
import { formatDateTime } from '#lib/core/format.ts';
import { getProofOfDelivery } from '#lib/orders/proof-of-delivery.ts';
import type { Order } from '#lib/orders/schemas.ts';

/** For the order's brewery and its buyer. */
export async function ProofOfDelivery({ order }: { order: Order }): Promise<ReactNode> {
  const proof = order.deliveredAt && (await load(getProofOfDelivery, { orderId: order.id })).proof;
  if (!proof) return null;
  const photo = `/api/orders/${order.id}/proof-of-delivery/photo`;
  return (
    <Card role="region" aria-label="Proof of delivery" className="flex items-center justify-between gap-4">
      <div className="min-w-0 text-sm">
        <h2 className="mb-1 text-base font-semibold tracking-tight">Proof of delivery</h2>
        {proof.receivedBy && <p>Taken by {proof.receivedBy}</p>}
        <p className="text-muted">{formatDateTime(proof.at, order.team.timeZone)}</p>
      </div>
      {proof.hasPhoto && (
        <a href={photo} target="_blank" className="shrink-0 rounded-lg">
          <img
            src={photo}
            alt="The driver’s photo of the delivery"
            className="size-20 rounded-lg border object-cover"
          />
        </a>
      )}
    </Card>
  );
}
