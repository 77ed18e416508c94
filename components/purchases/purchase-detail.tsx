import type { ReactNode } from 'react';
import { PriceTotals } from '#components/basket/price-totals.tsx';
import { DocumentLinks } from '#components/documents/order-documents.tsx';
import { SharedDeliveryNotice } from '#components/groups/shared-delivery-notice.tsx';
import { OrderMessages } from '#components/orders/messages/order-messages.tsx';
import { ProofOfDelivery } from '#components/runs/proof-of-delivery.tsx';
import { breweryHref } from '#components/shop/describe.ts';
import { DepositNote } from '#components/shop/price-notes.tsx';
import { WithAside } from '#components/shop/with-aside.tsx';
import { Badge } from '#components/ui/badge.tsx';
import { Card } from '#components/ui/card.tsx';
import { Link } from '#components/ui/link.tsx';
import { Money } from '#components/ui/money.tsx';
import { PageHeader } from '#components/ui/page-header.tsx';
import { Timeline } from '#components/ui/timeline.tsx';
import { formatDateTime, formatMoney } from '#lib/core/format.ts';
import type { Order } from '#lib/orders/schemas.ts';
import { isSold } from '#lib/orders/states.ts';
import { AccountActivity } from './account-activity.tsx';
import { CardActivity } from './card-activity.tsx';
import { CollectionPlace } from './collection-place.tsx';
import { DeliveryAddress } from './delivery-address.tsx';
import { canOrderAgain, cardTitle, whoseCard } from './describe.ts';
import { PurchaseBadge, PurchaseRows } from './purchase-list.tsx';
import { PurchaseProgress } from './purchase-progress.tsx';
import { ReorderButton } from './reorder-button.tsx';
import { WithdrawOrder } from './withdraw-order.tsx';

function Panel({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <Card role="region" aria-label={title} className="space-y-3">
      <h2 className="font-semibold tracking-tight">{title}</h2>
      {children}
    </Card>
  );
}

function Line({ line, order }: { line: Order['lines'][number]; order: Order }): ReactNode {
  const refundWaits = order.refunds.some(({ delayed }) => delayed);
  const refunded = order.paymentMethod === 'account' ? 'credited' : 'refunded';
  return (
    <li className="flex justify-between gap-4 pb-3 text-sm">
      <div className="min-w-0">
        <p className="font-medium">
          {line.quantity} × {line.beerName}
        </p>
        <p className="text-muted">
          {line.format} · {formatMoney(line.unitPriceMinor)} each
        </p>
        <DepositNote minor={line.unitDepositMinor} refunded={line.refundedDepositQuantity} refundWaits={refundWaits} />
        <p className="flex flex-wrap gap-x-2 *:mt-1">
          {line.quantity < line.orderedQuantity && (
            <Badge tone="warning">Changed from {line.orderedQuantity} by the brewery</Badge>
          )}
          {line.refundedQuantity > 0 && (
            <Badge>
              {line.refundedQuantity} {refundWaits ? 'being refunded' : refunded}
            </Badge>
          )}
        </p>
      </div>
      <Money minor={line.netMinor} />
    </li>
  );
}

function deliveryLabelOf({ sharedDelivery, deliveryMethod }: Order): string {
  if (sharedDelivery) return 'Share of the delivery';
  return deliveryMethod === 'collection' ? 'Collection' : 'Delivery';
}

function Aside({ order, howToPay, whose }: { order: Order; howToPay: string[]; whose: string }): ReactNode {
  const { contactEmail, phone, name } = order.team;
  return (
    <>
      {isSold(order) && (
        <Panel title="Documents">
          <DocumentLinks order={order} />
        </Panel>
      )}
      {order.paymentMethod === 'account' ? (
        <Panel title="On account">
          <AccountActivity order={order} howToPay={howToPay} />
        </Panel>
      ) : (
        <Panel title={cardTitle(whose)}>
          <CardActivity order={order} />
        </Panel>
      )}
      {order.deliveryMethod === 'collection' ? (
        <Panel title="Collecting from">
          <CollectionPlace team={order.team} />
        </Panel>
      ) : (
        <Panel title="Delivering to">
          <DeliveryAddress order={order} />
        </Panel>
      )}
      {(contactEmail || phone) && (
        <Panel title={`Ask ${name}`}>
          <p className="flex flex-col items-start gap-2 text-sm">
            {contactEmail && (
              <a href={`mailto:${contactEmail}?subject=Order%20${order.number}`} className="link">
                {contactEmail}
              </a>
            )}
            {phone && (
              <a href={`tel:${phone.replace(/[^+\d]/g, '')}`} className="link">
                {phone}
              </a>
            )}
          </p>
        </Panel>
      )}
    </>
  );
}

function OrderedWith({ order, others }: { order: Order; others: Order[] }): ReactNode {
  const all = [order, ...others];
  return (
    <Card flush>
      <div className="flex min-h-14 items-center justify-between gap-3 border-b px-4 py-2">
        <h2 className="font-semibold tracking-tight">Ordered with it</h2>
        {all.every(canOrderAgain) && <ReorderButton orderIds={all.map(({ id }) => id)} variant="secondary" size="sm" />}
      </div>
      <PurchaseRows label="Ordered with it" orders={others} />
    </Card>
  );
}

interface PurchaseDetailProps {
  order: Order;
  /** They were placed in the same checkout, with other breweries. */
  others: Order[];
  howToPay: string[];
  readerId: string;
}

export function PurchaseDetail({ order, others, howToPay, readerId }: PurchaseDetailProps): ReactNode {
  const whose = whoseCard(order, readerId);
  // An order that the brewery entered has no checkout, and no one's name on it.
  const colleague = order.checkoutId && order.buyer.id !== readerId ? order.buyer.name : null;
  return (
    <>
      <PageHeader
        back={{ href: '/shop/orders', label: 'Your orders' }}
        title={`Order #${order.number}`}
        badge={<PurchaseBadge order={order} />}
        description={
          <>
            From{' '}
            <Link href={breweryHref(order.team)} className="link">
              {order.team.name}
            </Link>
            {colleague && `, placed by ${colleague}`}
          </>
        }
        actions={
          order.status === 'review' ? (
            <WithdrawOrder order={order} whose={whose} />
          ) : (
            canOrderAgain(order) && <ReorderButton orderIds={[order.id]} />
          )
        }
      />
      <WithAside aside={<Aside order={order} howToPay={howToPay} whose={whose} />}>
        <PurchaseProgress order={order} whose={whose} />
        <SharedDeliveryNotice order={order} />
        <ProofOfDelivery order={order} />
        <Panel title={colleague ? 'What was ordered' : 'What you ordered'}>
          <ul className="border-b">
            {order.lines.map((line) => (
              <Line key={line.id} line={line} order={order} />
            ))}
          </ul>
          <PriceTotals of={order} deliveryLabel={deliveryLabelOf(order)} />
        </Panel>
        {order.placedAt && (
          <Panel title="Messages">
            <OrderMessages order={order} side="buyer" canWrite />
          </Panel>
        )}
        {others.length > 0 && <OrderedWith order={order} others={others} />}
        {order.timeline.length > 0 && (
          <Panel title="Timeline">
            <Timeline
              items={order.timeline.map(({ message, at }) => ({ title: message, time: formatDateTime(at) })).reverse()}
            />
          </Panel>
        )}
      </WithAside>
    </>
  );
}
