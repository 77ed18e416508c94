import type { ReactNode } from 'react';
import { lastOrdered, rhythm } from '#components/clients/describe.ts';
import { ContactLinks } from '#components/orders/contact-details.tsx';
import { NewOrderLink, RepeatLink } from '#components/orders/new-order/order-links.tsx';
import { Badge } from '#components/ui/badge.tsx';
import { Link } from '#components/ui/link.tsx';
import type { ClientToCallFragment } from './call-list.generated.ts';

type LastOrder = NonNullable<ClientToCallFragment['orders']>['results'][number];

function Stock({ variant, orderedQuantity }: LastOrder['lines'][number]): ReactNode {
  if (!variant || variant.archived) return <Badge>No longer sold</Badge>;
  const available = variant.available.toLocaleString('en-GB');
  if (variant.available <= 0) return <Badge tone="danger">Sold out</Badge>;
  if (variant.available < orderedQuantity) return <Badge tone="warning">Only {available} left</Badge>;
  return <span className="text-muted tabular-nums">{available} available</span>;
}

function LastOrderLines({ order }: { order: LastOrder }): ReactNode {
  return (
    <ul aria-label={`Order ${order.number}`} className="mt-2 space-y-1.5">
      {order.lines.map((line) => (
        <li key={line.id} className="flex items-baseline justify-between gap-4">
          <span className="min-w-0 wrap-anywhere">
            {line.orderedQuantity} × {line.beerName} <span className="text-muted">{line.format}</span>
          </span>
          <span className="shrink-0">
            <Stock {...line} />
          </span>
        </li>
      ))}
    </ul>
  );
}

export function ClientToCall({ client, canOrder }: { client: ClientToCallFragment; canOrder: boolean }): ReactNode {
  const [order] = client.orders?.results ?? [];
  const phones = [...new Set([client.phone, order?.contactPhone])].filter((phone) => typeof phone === 'string');
  return (
    <li className="grid grid-cols-1 gap-x-8 gap-y-3 p-4 text-sm md:grid-cols-[minmax(0,2fr)_minmax(0,3fr)]">
      <div className="wrap-anywhere">
        <Link href={`/clients/${client.id}`} className="font-medium hover:underline">
          {client.name}
        </Link>{' '}
        {client.goneQuiet && <Badge tone="warning">Gone quiet</Badge>}
        <p className="text-muted">{client.contactName}</p>
        <ContactLinks email={client.email} phones={phones} />
        {canOrder && (
          <div className="mt-2 flex gap-2">
            <NewOrderLink client={client} variant="secondary" size="sm" />
            {order && <RepeatLink order={order} size="sm" />}
          </div>
        )}
      </div>
      {order ? (
        <div>
          <p className="text-muted">
            <Link href={`/orders/${order.id}`} className="font-medium text-ink hover:underline">
              Order {order.number}
            </Link>
            {[order.status === 'cancelled' && 'Cancelled', lastOrdered(client), rhythm(client)].map(
              (text) => text && ` · ${text}`,
            )}
          </p>
          <LastOrderLines order={order} />
        </div>
      ) : (
        <p className="text-muted">No orders yet.</p>
      )}
    </li>
  );
}
