'use client';

import { ArrowDownAZ, Plus, Recycle } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { LoadingOr } from '#components/runs/loading-or.tsx';
import { MoveDaysField } from '#components/runs/run-fields.tsx';
import { UnplannedList } from '#components/runs/unplanned-list.tsx';
import { useLoaded } from '#components/runs/use-loaded.ts';
import { Button } from '#components/ui/button.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { readCheckbox } from '#components/ui/form-data.ts';
import { Menu, MenuItem } from '#components/ui/menu.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { useAction } from '#components/ui/use-action.ts';
import { api } from '#lib/api/client.ts';
import { plural } from '#lib/core/format.ts';
import { sumOf } from '#lib/core/money.ts';
import type { Run } from '#lib/runs/schemas.ts';
import { formatWeight } from '#lib/runs/vocabulary.ts';
import { EmptiesCallDialog } from './empties-call-dialog.tsx';

function AddOrdersDialog({ run, onClose }: { run: Run; onClose: () => void }): ReactNode {
  const { teamId, date } = run;
  // The run's own day is read by itself, so that a long backlog cannot crowd it out.
  const { value: stops, error } = useLoaded(async (signal) => {
    const [due, all] = await Promise.all([
      api.listUnplannedStops({ teamId, date }, { signal }),
      api.listUnplannedStops({ teamId }, { signal }),
    ]);
    return [...due.stops, ...all.stops.filter(({ dueDate }) => dueDate !== date)];
  });
  const [ticked, setTicked] = useState<string[] | null>(null);
  const chosen = (stops ?? []).filter(({ id, dueDate }) => ticked?.includes(id) ?? dueDate === date);
  const idsOf = (isGroupOrder: boolean): string[] =>
    chosen.filter(({ kind }) => (kind === 'group_order') === isGroupOrder).map(({ id }) => id);
  const weightKg = run.weightKg + sumOf(chosen, (stop) => stop.weightKg);
  return (
    <ConfirmDialog
      open
      onOpenChange={onClose}
      size="md"
      title="Add orders"
      description={`The load would be ${formatWeight(weightKg)}${run.van ? `, and the limit is ${formatWeight(run.van.maxLoadKg)}` : ''}.`}
      confirmLabel={`Add ${plural(chosen.length, 'order')}`}
      confirmDisabled={chosen.length === 0}
      onConfirm={(data) =>
        api.addRunStops({
          runId: run.id,
          orderIds: idsOf(false),
          groupOrderIds: idsOf(true),
          moveDays: readCheckbox(data, 'moveDays'),
        })
      }
    >
      {!stops && <LoadingOr error={error} />}
      {stops?.length === 0 && <Notice tone="neutral">No accepted order is waiting for a run.</Notice>}
      {stops && stops.length > 0 && (
        <div className="max-h-[50dvh] overflow-y-auto">
          <UnplannedList stops={stops} choice={{ ids: chosen.map(({ id }) => id), onChange: setTicked }} />
        </div>
      )}
      <MoveDaysField dueDates={chosen.map(({ kind, dueDate }) => (kind === 'order' ? dueDate : null))} date={date} />
    </ConfirmDialog>
  );
}

export function AddStops({ run }: { run: Run }): ReactNode {
  const [dialog, setDialog] = useState<'orders' | 'empties' | null>(null);
  const sort = useAction(() => api.orderRunStops({ runId: run.id }), { success: 'Sorted by postcode' });
  const close = (): void => setDialog(null);
  return (
    <>
      <Button variant="secondary" size="sm" onClick={() => setDialog('orders')}>
        <Plus aria-hidden /> Add orders
      </Button>
      <Menu label="More for stops">
        <MenuItem onClick={() => setDialog('empties')}>
          <Recycle aria-hidden /> Add a call for empties
        </MenuItem>
        <MenuItem onClick={sort.run} disabled={run.stopCounts.pending < 2}>
          <ArrowDownAZ aria-hidden /> Sort by postcode
        </MenuItem>
      </Menu>
      {dialog === 'orders' && <AddOrdersDialog run={run} onClose={close} />}
      {dialog === 'empties' && <EmptiesCallDialog run={run} onClose={close} />}
    </>
  );
}
