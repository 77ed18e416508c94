// The browser uses these too, so this file imports no server code.
import { describeEmpties, hasAny, type Empties } from '#lib/clients/empties/vocabulary.ts';
import { formatDay } from '#lib/core/format.ts';

export const MAX_VANS = 50;
export const MAX_LOAD_KG = 44_000;
export const MAX_STOPS = 200;
export const MAX_RUNS_A_DAY = 100;
export const MAX_STOP_PHOTO_BYTES = 6 * 1024 * 1024;
export const STOP_PHOTO_PIXELS = 1280;
export const MAX_RECEIVER_LENGTH = 80;
export const MAX_REASON_LENGTH = 200;

interface Named {
  date: string;
  van: { name: string } | null;
  driverName: string | null;
}

/** Tells apart the runs of one day. */
export function vanAndDriver({ van, driverName }: Omit<Named, 'date'>): string {
  return [van?.name, driverName].filter(Boolean).join(' · ') || 'No van chosen';
}

export function runName({ date, van, driverName }: Named): string {
  return [formatDay(date), van?.name ?? driverName].filter(Boolean).join(', ');
}

export function formatWeight(kg: number): string {
  return `${kg.toLocaleString('en-GB')} kg`;
}

/** Gives empty text for none, so that a line about them can be left out. */
export const kegsAndCasks = (empties: Empties): string => (hasAny(empties) ? describeEmpties(empties) : '');

/** An ordinary order needs no label. */
export const KIND_LABELS = {
  order: null,
  group_order: 'Group order',
  hub_drop_off: 'Drop-off at the hub',
  empties: 'Empties only',
};

export function stopTotal({ stopCounts }: { stopCounts: Record<'pending' | 'done' | 'failed', number> }): number {
  return stopCounts.pending + stopCounts.done + stopCounts.failed;
}
