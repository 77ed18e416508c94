import type { ReactNode } from 'react';
import { describeOutcome } from '#components/runs/describe.ts';
import { StopMark } from '#components/runs/stop-mark.tsx';
import { Badge } from '#components/ui/badge.tsx';
import { cn } from '#components/ui/cn.ts';
import { Link } from '#components/ui/link.tsx';
import { formatDay } from '#lib/core/format.ts';
import type { Run, Stop } from '#lib/runs/schemas.ts';
import { formatWeight, kegsAndCasks, KIND_LABELS } from '#lib/runs/vocabulary.ts';

/** A short card is easier to drag. */
const MAX_LINES = 4;

export function stopHref({ orderId, groupOrderId, clientId }: Stop): string {
  if (orderId) return `/orders/${orderId}`;
  return groupOrderId ? `/groups/orders/${groupOrderId}` : `/clients/${clientId}`;
}

function Warnings({ stop, date }: { stop: Stop; date: string }): ReactNode {
  const { dueDate, kind, waitingOn } = stop;
  // A hub is glad of its beer early.
  const isWrongDay = dueDate && (kind === 'hub_drop_off' ? dueDate < date : dueDate !== date);
  return (
    <>
      {isWrongDay && <Badge tone="warning">Due {formatDay(dueDate)}</Badge>}
      {waitingOn.length > 0 && (
        <Badge tone="warning" className="whitespace-normal">
          Waiting on {waitingOn.join(', ')}
        </Badge>
      )}
      {!stop.address && <Badge tone="warning">No address</Badge>}
    </>
  );
}

interface StopDetailsProps {
  run: Run;
  stop: Stop;
  number: number;
  timeZone: string;
}

export function StopDetails({ run, stop, number, timeZone }: StopDetailsProps): ReactNode {
  const { address, status, orders } = stop;
  const held = status === 'pending' && stop.emptiesHeld && kegsAndCasks(stop.emptiesHeld);
  const lines = orders.flatMap((order) => order.lines);
  const shown = lines.length > MAX_LINES ? MAX_LINES - 1 : MAX_LINES;
  const facts = [
    address && `${address.city} ${address.postcode}`,
    orders[0] && `#${orders[0].number}`,
    stop.weightKg > 0 && formatWeight(stop.weightKg),
  ];
  return (
    <div className="flex min-w-0 grow gap-2.5 py-2 pr-1 text-sm">
      <StopMark stop={stop} number={number} />
      <div className="min-w-0 grow space-y-0.5 pt-1">
        <p className="flex flex-wrap items-center gap-x-2 gap-y-1">
          <Link href={stopHref(stop)} className="min-w-0 font-semibold hover:underline">
            {stop.name}
          </Link>
          {KIND_LABELS[stop.kind] && <Badge tone="info">{KIND_LABELS[stop.kind]}</Badge>}
          {status === 'pending' && <Warnings stop={stop} date={run.date} />}
        </p>
        <p className="text-muted">{facts.filter(Boolean).join(' · ')}</p>
        {lines.slice(0, shown).map(({ quantity, beerName, format }, index) => (
          <p key={index}>
            {quantity} × {beerName} <span className="text-muted">{format}</span>
          </p>
        ))}
        {lines.length > shown && <p className="text-muted">And {lines.length - shown} more lines</p>}
        {held && <p className="text-muted">Empties there: {held}</p>}
        {status !== 'pending' && (
          <p className={cn('font-medium', status === 'done' && !stop.reason ? 'text-success' : 'text-danger')}>
            {describeOutcome(stop, timeZone)}
            {stop.hasPhoto && (
              <>
                {' · '}
                <a href={`/api/runs/${run.id}/stops/${stop.id}/photo`} target="_blank" className="link">
                  Photo
                </a>
              </>
            )}
          </p>
        )}
      </div>
    </div>
  );
}
