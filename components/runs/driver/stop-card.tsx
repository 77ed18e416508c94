import type { ReactNode } from 'react';
import { ContainerIcon } from '#components/brand/container-icon.tsx';
import { PostalAddress } from '#components/orders/contact-details.tsx';
import { describeOutcome } from '#components/runs/describe.ts';
import { Badge } from '#components/ui/badge.tsx';
import { Card } from '#components/ui/card.tsx';
import { Notice } from '#components/ui/notice.tsx';
import type { DriverStop } from '#lib/runs/schemas.ts';
import { kegsAndCasks, KIND_LABELS } from '#lib/runs/vocabulary.ts';

interface StopCardProps {
  stop: DriverStop;
  number: number;
  isNext: boolean;
  timeZone: string;
}

export function StopCard({ stop, number, isNext, timeZone }: StopCardProps): ReactNode {
  const held = stop.status !== 'done' && stop.emptiesHeld && kegsAndCasks(stop.emptiesHeld);
  const kind = KIND_LABELS[stop.kind];
  return (
    <Card role="region" aria-label={isNext ? 'Next stop' : `Stop ${number}`} className="space-y-4 p-4">
      <div aria-live="polite">
        <p className="flex items-center justify-between gap-2 text-sm font-medium text-accent-ink">
          {isNext ? `Next: stop ${number}` : `Stop ${number}`}
          {kind && <Badge tone="info">{kind}</Badge>}
        </p>
        <h2 className="mt-0.5 mb-1 text-2xl leading-tight font-semibold tracking-tight">{stop.name}</h2>
        {stop.address ? <PostalAddress address={stop.address} /> : <p>They have given no address.</p>}
      </div>
      {stop.status !== 'pending' && (
        <Notice tone={stop.status === 'done' ? 'success' : 'danger'}>{describeOutcome(stop, timeZone)}</Notice>
      )}
      {stop.instructions && (
        <p className="rounded-lg bg-accent-soft px-3 py-2 whitespace-pre-line">{stop.instructions}</p>
      )}
      {stop.orders.map(({ number, teamName, lines }) => (
        <div key={number} className="border-t pt-3">
          <h3 className="mb-1 text-sm text-muted">
            Order {number}
            {stop.kind === 'group_order' && `, from ${teamName}`}
          </h3>
          <ul className="space-y-1.5">
            {lines.map((line, index) => (
              <li key={index} className="flex items-center gap-3">
                <span className="min-w-9 text-xl font-semibold tabular-nums">{line.quantity}×</span>
                <span className="min-w-0 grow leading-snug">
                  <span className="block font-medium">{line.beerName}</span>
                  <span className="text-sm text-muted">{line.format}</span>
                </span>
                <ContainerIcon kind={line.containerType} className="size-6 text-muted" />
              </li>
            ))}
          </ul>
        </div>
      ))}
      {held && (
        <p className="border-t pt-3">
          <span className="block text-sm text-muted">Empties to ask for</span>
          <span className="font-medium">They have {held}</span>
        </p>
      )}
    </Card>
  );
}
