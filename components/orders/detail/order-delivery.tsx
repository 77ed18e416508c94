import type { ReactNode } from 'react';
import { ContactLinks, PostalAddress } from '#components/orders/contact-details.tsx';
import { deliveryWay, tripToHub } from '#components/orders/delivery-words.ts';
import { Card } from '#components/ui/card.tsx';
import { Section } from '#components/ui/section.tsx';
import { formatDay } from '#lib/core/format.ts';
import type { Order } from '#lib/orders/schemas.ts';
import { Part } from './order-part.tsx';

function ToHub({ order, trip }: { order: Order; trip: NonNullable<Order['sharedDelivery']> }): ReactNode {
  const { hubName, hubContact, dropOffDate, deliveryDate } = trip;
  return (
    <>
      <Part title="Drop off by">
        <p className="font-medium">{formatDay(dropOffDate)}</p>
      </Part>
      <Part title="Deliver to the hub">
        <p className="font-medium">{hubName ?? 'Not chosen yet'}</p>
        {hubContact && (
          <>
            <address className="whitespace-pre-line not-italic">
              {hubContact.address.join('\n') || 'They have not given an address. Ask them.'}
            </address>
            <ContactLinks phones={hubContact.phone ? [hubContact.phone] : []} />
          </>
        )}
      </Part>
      <Part title="The hub then delivers it">
        <p className="text-muted">
          To {order.businessName}, {order.deliveryAddress.city} {order.deliveryAddress.postcode}, on{' '}
          {formatDay(deliveryDate)}
        </p>
      </Part>
    </>
  );
}

function ToBuyer({ order, dayActions }: { order: Order; dayActions: ReactNode }): ReactNode {
  const { deliveryDate, deliveryMethod, notes } = order;
  return (
    <>
      <div className="flex items-start justify-between gap-3">
        <Part title="Day">
          <p className="font-medium">{deliveryDate ? formatDay(deliveryDate) : 'No day set'}</p>
          <p className="text-muted">{deliveryWay(order)}</p>
        </Part>
        {dayActions}
      </div>
      <Part title={deliveryMethod === 'collection' ? 'Collected by' : 'Deliver to'}>
        <p className="font-medium">{order.businessName}</p>
        {deliveryMethod !== 'collection' &&
          (order.deliveryAddress.postcode ? (
            <PostalAddress address={order.deliveryAddress} />
          ) : (
            <p className="text-muted">No address</p>
          ))}
      </Part>
      {notes && (
        <Part title="Instructions">
          <p className="whitespace-pre-line">{notes}</p>
        </Part>
      )}
    </>
  );
}

export function OrderDelivery({ order, actions }: { order: Order; actions?: ReactNode }): ReactNode {
  const trip = tripToHub(order);
  return (
    <Section title={order.deliveryMethod === 'collection' ? 'Collection' : 'Delivery'}>
      <Card className="space-y-4 text-sm">
        {trip ? <ToHub order={order} trip={trip} /> : <ToBuyer order={order} dayActions={actions} />}
        {trip && order.notes && (
          <Part title="The client’s note">
            <p className="whitespace-pre-line">{order.notes}</p>
          </Part>
        )}
      </Card>
    </Section>
  );
}
