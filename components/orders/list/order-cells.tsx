import { MessageSquare, Warehouse } from 'lucide-react';
import type { ReactNode } from 'react';
import { AcceptButton } from '#components/orders/actions/accept-button.tsx';
import { DispatchButton } from '#components/orders/actions/dispatch-button.tsx';
import { UndoDispatchButton } from '#components/orders/actions/undo-dispatch-button.tsx';
import { deliveryWay, tripToHub } from '#components/orders/delivery-words.ts';
import { stageOf } from '#components/orders/stage.ts';
import { Badge } from '#components/ui/badge.tsx';
import { Link } from '#components/ui/link.tsx';
import { now } from '#lib/core/clock.ts';
import { formatDate, plural } from '#lib/core/format.ts';
import type { Order } from '#lib/orders/schemas.ts';
import { dayFrom } from './day-name.ts';

const DETAIL = 'block text-xs font-normal text-muted';
const LINES_SHOWN = 2;

export function CustomerCell({ order, marksUnanswered }: { order: Order; marksUnanswered: boolean }): ReactNode {
  return (
    <>
      <span className="flex flex-wrap items-center gap-x-2 gap-y-0.5">
        <span className="min-w-0 wrap-anywhere">{order.businessName}</span>
        {order.isFirstOrder && (
          <Badge tone="success" className="px-1.5 py-0">
            First order
          </Badge>
        )}
        {marksUnanswered && order.unansweredSince && (
          <Badge tone="accent" className="gap-1 px-1.5 py-0">
            <MessageSquare aria-hidden />
            Unanswered
          </Badge>
        )}
      </span>
      <span className={DETAIL}>
        #{order.number} ·{' '}
        <span className="whitespace-nowrap">{formatDate(order.placedAt ?? order.createdAt, order.team.timeZone)}</span>
      </span>
    </>
  );
}

export function BeerCell({ order }: { order: Order }): ReactNode {
  const lines = order.lines
    .map((line) => ({ ...line, left: line.quantity - (stageOf(order) === 'waiting' ? line.refundedQuantity : 0) }))
    .filter(({ left }) => left > 0);
  // "And 1 more line" would take the same room as the line itself.
  const shown = lines.length > LINES_SHOWN + 1 ? lines.slice(0, LINES_SHOWN) : lines;
  return (
    <ul className="text-left text-[0.8125rem] leading-4.5">
      {shown.map((line) => (
        <li key={line.id}>
          {line.left} × {line.beerName} <span className="inline-block text-muted">{line.format}</span>
        </li>
      ))}
      {lines.length > shown.length && (
        <li className="text-muted">and {plural(lines.length - shown.length, 'more line')}</li>
      )}
      {order.notes && !tripToHub(order) && <li className="line-clamp-1 text-muted italic">“{order.notes}”</li>}
    </ul>
  );
}

interface DeliveryCellProps {
  order: Order;
  today: string;
  /** The row's heading already gives its day. */
  underItsDay: boolean;
}

export function DeliveryCell({ order, today, underItsDay }: DeliveryCellProps): ReactNode {
  const { deliveryAddress, dueOutDate, run } = order;
  // Once an order is over, where it went matters more than the way to the hub.
  const isOpen = order.dispatchStatus === 'waiting' || order.dispatchStatus === 'dispatched';
  const trip = isOpen ? tripToHub(order) : null;
  const isLate = order.dispatchStatus === 'waiting' && dueOutDate !== null && dueOutDate < today;
  const shownDate = isOpen ? dueOutDate : order.deliveryDate;
  const day = shownDate && (trip || !underItsDay) && (
    <span className={isLate ? 'font-medium text-danger' : 'text-ink'}>
      {trip ? 'Drop off by ' : ''}
      {dayFrom(shownDate, today)}
      {isLate && ', late'}
    </span>
  );
  const place =
    order.deliveryMethod === 'collection' ? 'Collection' : `${deliveryAddress.postcode} ${deliveryAddress.city}`;
  const way = !trip && order.deliveryMethod !== 'collection' && deliveryWay(order);
  return (
    <div className="text-left text-[0.8125rem] leading-4.5">
      {trip ? (
        <>
          <span className="flex items-start gap-1.5 font-medium">
            <Warehouse aria-hidden className="mt-0.5 size-3.5 shrink-0 text-accent-ink" />
            To the hub{trip.hubName ? `: ${trip.hubName}` : ', not chosen yet'}
          </span>
          <span className={DETAIL}>{trip.hubContact?.address.join(', ')}</span>
        </>
      ) : (
        place
      )}
      <span className={DETAIL}>
        {day}
        {day && way && ' · '}
        {way}
      </span>
      {run && (
        <Link href={`/runs/${run.id}`} className="block w-fit link py-0.5 text-xs">
          On the run of {dayFrom(run.date, today)}
        </Link>
      )}
    </div>
  );
}

export function NextAction({ order }: { order: Order }): ReactNode {
  const { id, number, totalMinor, paymentMethod, deliveryMethod, dispatchStatus, disputes, undoDispatchUntil } = order;
  const stage = stageOf(order);
  const look = { size: 'sm', className: 'whitespace-nowrap max-md:mt-1 max-md:w-full max-md:shrink' } as const;
  if (stage === 'review' && order.sharedDelivery?.awaitingPayment)
    return <span className="text-muted">Client is still paying</span>;
  if (stage === 'review') return <AcceptButton order={{ id, number, totalMinor, paymentMethod }} inList {...look} />;
  if (stage !== 'waiting' && stage !== 'dispatched') return null;
  const status = stage === 'waiting' ? 'dispatched' : 'delivered';
  // The hub marks a group's parts delivered.
  const hasNextStep = stage === 'waiting' || !order.groupOrderId;
  return (
    <div className="flex justify-end gap-1.5 empty:hidden">
      {undoDispatchUntil && (
        <UndoDispatchButton
          order={{ id, number }}
          until={undoDispatchUntil}
          renderedAt={now().getTime()}
          variant="ghost"
          {...look}
        />
      )}
      {hasNextStep && (
        <DispatchButton
          key={status}
          order={{ id, number, deliveryMethod, dispatchStatus, disputes }}
          status={status}
          variant="secondary"
          {...look}
        />
      )}
    </div>
  );
}
