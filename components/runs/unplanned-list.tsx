'use client';

import type { ReactNode } from 'react';
import { Badge } from '#components/ui/badge.tsx';
import { formatDay } from '#lib/core/format.ts';
import { sumOf } from '#lib/core/money.ts';
import type { UnplannedStop } from '#lib/runs/list-unplanned.ts';
import { formatWeight, KIND_LABELS } from '#lib/runs/vocabulary.ts';

interface UnplannedListProps {
  stops: UnplannedStop[];
  /** Without these the list is only to be read. */
  choice?: { ids: string[]; onChange: (ids: string[]) => void };
}

const ROW = 'flex items-center gap-3 px-4 text-sm has-[input]:cursor-pointer';
const BOX = 'size-5 shrink-0 sm:size-4';

function headingOf({ failure, dueDate }: UnplannedStop): string {
  if (failure) return 'Not delivered';
  return dueDate ? formatDay(dueDate) : 'No set day';
}

/** What is waiting for a run, under its day. */
export function UnplannedList({ stops, choice }: UnplannedListProps): ReactNode {
  function box(some: UnplannedStop[]): ReactNode {
    if (!choice) return null;
    const ids = some.map(({ id }) => id);
    const others = choice.ids.filter((id) => !ids.includes(id));
    return (
      <input
        type="checkbox"
        className={BOX}
        checked={ids.every((id) => choice.ids.includes(id))}
        onChange={({ target }) => choice.onChange(target.checked ? [...others, ...ids] : others)}
      />
    );
  }

  const Row = choice ? 'label' : 'div';
  return (
    <div className="divide-y overflow-hidden rounded-xl border bg-surface">
      {[...new Set(stops.map(headingOf))].map((heading) => {
        const ofDay = stops.filter((stop) => headingOf(stop) === heading);
        return (
          <div key={heading} role="group" aria-label={heading} className="divide-y">
            <Row className={`${ROW} min-h-11 bg-sunken/70`}>
              {box(ofDay)}
              <span className="grow font-semibold">{heading}</span>
              <span className="text-muted tabular-nums">{formatWeight(sumOf(ofDay, (stop) => stop.weightKg))}</span>
            </Row>
            {ofDay.map((stop) => (
              <Row key={stop.id} className={`${ROW} py-2.5 hover:bg-sunken/40`}>
                {box([stop])}
                <span className="min-w-0 grow">
                  <span className="flex flex-wrap items-center gap-x-2 font-medium">
                    <span className="truncate">{stop.name}</span>
                    {KIND_LABELS[stop.kind] && <Badge tone="info">{KIND_LABELS[stop.kind]}</Badge>}
                  </span>
                  <span className="block text-xs text-muted">
                    {[`#${stop.number}`, stop.place].filter(Boolean).join(' · ')}
                    {stop.failure && <span className="font-medium text-danger"> · {stop.failure}</span>}
                  </span>
                </span>
                <span className="shrink-0 text-muted tabular-nums">{formatWeight(stop.weightKg)}</span>
              </Row>
            ))}
          </div>
        );
      })}
    </div>
  );
}
