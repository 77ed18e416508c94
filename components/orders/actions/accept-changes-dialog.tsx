'use client';

import { useState, type ReactNode } from 'react';
import { OrderTotals, type OrderFigures } from '#components/orders/order-totals.tsx';
import { Button } from '#components/ui/button.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { feeFor } from '#lib/billing/fee.ts';
import { formatMoney } from '#lib/core/format.ts';
import { priceOrder } from '#lib/orders/pricing.ts';
import type { Order } from '#lib/orders/schemas.ts';
import { accept } from './accept.ts';
import { LineSteppers, type OrderLine, type Quantities } from './line-steppers.tsx';

function preview(order: Order, lines: OrderLine[]): OrderFigures & { payoutMinor: number } {
  const totals = priceOrder(lines, order);
  const feeMinor = order.feeTerms ? feeFor(totals.totalMinor, order.feeTerms) : 0;
  const payoutMinor = totals.totalMinor - feeMinor - (order.hubShareMinor ?? 0);
  return { ...order, ...totals, feeMinor, payoutMinor, netPayoutMinor: payoutMinor };
}

export function AcceptChangesDialog({ order }: { order: Order }): ReactNode {
  const asOrdered = Object.fromEntries(order.lines.map((line) => [line.id, line.quantity]));
  const [quantities, setQuantities] = useState<Quantities>(asOrdered);
  const lines = order.lines.map((line) => ({ ...line, quantity: quantities[line.id] ?? line.quantity }));
  const figures = preview(order, lines);
  const isByCard = order.paymentMethod === 'card';
  const obstacle = lines.every((line) => line.quantity === 0)
    ? 'That leaves nothing to send. Reject the order instead.'
    : isByCard && figures.payoutMinor <= 0 && 'That total would not cover the platform fee.';
  const releasedMinor = order.payment.heldMinor - figures.totalMinor;

  return (
    <ConfirmDialog
      trigger={<Button variant="secondary">Accept with changes</Button>}
      onOpenChange={(open) => open && setQuantities(asOrdered)}
      size="md"
      title="Accept with changes"
      description="Lower anything that you cannot supply. The client is told, and pays only for what you send."
      confirmLabel={
        obstacle ? 'Accept' : `Accept ${isByCard ? 'and charge' : 'on account for'} ${formatMoney(figures.totalMinor)}`
      }
      confirmDisabled={Boolean(obstacle)}
      onConfirm={() => accept({ orderId: order.id, lines: lines.map(({ id, quantity }) => ({ id, quantity })) })}
    >
      <LineSteppers
        lines={order.lines}
        quantities={quantities}
        most={(line) => line.orderedQuantity}
        mostLabel="ordered"
        onChange={setQuantities}
      />
      <OrderTotals figures={figures} payoutLabel={isByCard ? undefined : null} />
      <div role="status" className="min-h-5 text-sm text-muted">
        {obstacle ? (
          <Notice tone="warning">{obstacle}</Notice>
        ) : (
          releasedMinor > 0 && `The other ${formatMoney(releasedMinor)} held on the card is released.`
        )}
      </div>
    </ConfirmDialog>
  );
}
