import type { ReactNode } from 'react';
import { OrderTotals } from '#components/orders/order-totals.tsx';
import { DepositNote } from '#components/shop/price-notes.tsx';
import { Badge } from '#components/ui/badge.tsx';
import { Card } from '#components/ui/card.tsx';
import { cn } from '#components/ui/cn.ts';
import { Money } from '#components/ui/money.tsx';
import { Section } from '#components/ui/section.tsx';
import { formatMoney } from '#lib/core/format.ts';
import type { Order } from '#lib/orders/schemas.ts';

function Line({ line, order }: { line: Order['lines'][number]; order: Order }): ReactNode {
  const refundWaits = order.refunds.some(({ delayed }) => delayed);
  const givenBack = order.paymentMethod === 'card' ? 'refunded' : 'credited';
  return (
    <li className="flex gap-3 px-5 py-3.5 text-sm">
      <span className="min-w-7 font-semibold whitespace-nowrap tabular-nums">{line.quantity} ×</span>
      <div className="min-w-0 grow">
        <p className={cn('font-medium', line.quantity === 0 && 'text-muted line-through')}>{line.beerName}</p>
        <p className="text-muted">
          {[line.format, `${formatMoney(line.unitPriceMinor)} each`, line.sku].filter(Boolean).join(' · ')}
        </p>
        <DepositNote minor={line.unitDepositMinor} refunded={line.refundedDepositQuantity} refundWaits={refundWaits} />
        <p className="mt-1.5 flex flex-wrap gap-1.5 empty:hidden">
          {line.quantity < line.orderedQuantity && (
            <Badge tone="warning">
              {line.orderedQuantity} ordered, {line.quantity} accepted
            </Badge>
          )}
          {line.refundedQuantity > 0 && (
            <Badge>
              {line.refundedQuantity} {refundWaits ? 'being refunded' : givenBack}
            </Badge>
          )}
        </p>
      </div>
      <Money minor={line.netMinor} />
    </li>
  );
}

export function OrderLines({ order, payoutLabel }: { order: Order; payoutLabel: string }): ReactNode {
  return (
    <Section title="Beer">
      <Card flush>
        <ul className="divide-y border-b">
          {order.lines.map((line) => (
            <Line key={line.id} line={line} order={order} />
          ))}
        </ul>
        <OrderTotals
          figures={order}
          payoutLabel={order.status === 'cancelled' || order.paymentMethod === 'account' ? null : payoutLabel}
          className="ml-auto p-5 sm:max-w-sm"
        />
      </Card>
    </Section>
  );
}
