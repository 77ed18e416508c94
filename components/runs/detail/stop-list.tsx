'use client';

import {
  closestCenter,
  DndContext,
  KeyboardSensor,
  PointerSensor,
  useSensor,
  useSensors,
  type Announcements,
  type UniqueIdentifier,
} from '@dnd-kit/core';
import {
  arrayMove,
  SortableContext,
  sortableKeyboardCoordinates,
  useSortable,
  verticalListSortingStrategy,
} from '@dnd-kit/sortable';
import { GripVertical } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { startTransition, useOptimistic, useRef, type ReactNode } from 'react';
import { cn } from '#components/ui/cn.ts';
import { errorMessage } from '#components/ui/form-error.ts';
import { toast } from '#components/ui/toast.ts';
import { api } from '#lib/api/client.ts';
import type { Run, Stop } from '#lib/runs/schemas.ts';
import { StopDetails } from './stop-details.tsx';
import { StopMenu } from './stop-menu.tsx';

interface StopListProps {
  run: Run;
  timeZone: string;
  canEdit: boolean;
}

interface RowProps extends StopListProps {
  stop: Stop;
  number: number;
  isSortable: boolean;
  onMove: (by: number) => void;
}

function StopRow({ run, stop, number, timeZone, canEdit, isSortable, onMove }: RowProps): ReactNode {
  const { attributes, listeners, setNodeRef, setActivatorNodeRef, transform, transition, isDragging } = useSortable({
    id: stop.id,
    disabled: !isSortable,
  });
  return (
    <li
      ref={setNodeRef}
      style={{ transform: transform ? `translateY(${transform.y}px)` : undefined, transition }}
      className={cn(
        'flex items-start rounded-xl border bg-surface p-1 shadow-card',
        !isSortable && 'pl-3',
        isDragging && 'relative z-10 shadow-overlay',
      )}
    >
      {isSortable && (
        <button
          ref={setActivatorNodeRef}
          type="button"
          {...attributes}
          {...listeners}
          aria-label={`Move ${stop.name}`}
          className="grid h-11 w-9 shrink-0 cursor-grab touch-none place-items-center rounded-lg text-muted hover:bg-sunken active:cursor-grabbing"
        >
          <GripVertical aria-hidden className="size-4" />
        </button>
      )}
      <StopDetails run={run} stop={stop} number={number} timeZone={timeZone} />
      {canEdit && stop.status !== 'done' && <StopMenu run={run} stop={stop} onMove={isSortable ? onMove : undefined} />}
    </li>
  );
}

/** Stops move by their handle, with a pointer or with Space and the arrow keys, and from their menu. */
export function StopList(props: StopListProps): ReactNode {
  const { run, canEdit } = props;
  const router = useRouter();
  const [stops, showStops] = useOptimistic(run.stops.filter(({ status }) => status !== 'removed'));
  const saving = useRef<Promise<unknown>>(Promise.resolve());
  const sensors = useSensors(
    useSensor(PointerSensor, { activationConstraint: { distance: 4 } }),
    useSensor(KeyboardSensor, { coordinateGetter: sortableKeyboardCoordinates }),
  );
  const indexOf = (id: UniqueIdentifier): number => stops.findIndex((stop) => stop.id === id);

  function move(from: number, to: number): void {
    if (from === to || !stops[from] || !stops[to]) return;
    const moved = arrayMove(stops, from, to);
    startTransition(async () => {
      showStops(moved);
      // Quick moves are saved one after another, so the last one made is the one that stays.
      saving.current = saving.current
        .then(() => api.orderRunStops({ runId: run.id, stopIds: moved.map(({ id }) => id) }))
        .catch((error: unknown) => toast.error(errorMessage(error)));
      await saving.current;
      startTransition(() => router.refresh());
    });
  }

  const at = (id: UniqueIdentifier, place: UniqueIdentifier): string =>
    `${stops[indexOf(id)]?.name} is stop ${indexOf(place) + 1} of ${stops.length}.`;
  const announcements: Announcements = {
    onDragStart: ({ active }) => `Picked up. ${at(active.id, active.id)}`,
    onDragOver: ({ active, over }) => (over ? at(active.id, over.id) : undefined),
    onDragEnd: ({ active, over }) => `Put down. ${at(active.id, over?.id ?? active.id)}`,
    onDragCancel: ({ active }) => `Not moved. ${at(active.id, active.id)}`,
  };

  return (
    <DndContext
      id={run.id}
      sensors={sensors}
      collisionDetection={closestCenter}
      accessibility={{ announcements }}
      onDragEnd={({ active, over }) => over && move(indexOf(active.id), indexOf(over.id))}
    >
      <SortableContext items={stops} strategy={verticalListSortingStrategy}>
        <ol aria-label="Stops" className="space-y-2">
          {stops.map((stop, index) => (
            <StopRow
              key={stop.id}
              {...props}
              stop={stop}
              number={index + 1}
              isSortable={canEdit && stops.length > 1 && run.status !== 'finished'}
              onMove={(by) => move(index, index + by)}
            />
          ))}
        </ol>
      </SortableContext>
    </DndContext>
  );
}
