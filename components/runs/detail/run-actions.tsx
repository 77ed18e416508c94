'use client';

import { Pencil, Printer, Trash2, Truck } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useState, type ReactNode } from 'react';
import { overloadOf } from '#components/runs/run-badges.tsx';
import { MoveDaysField, readRunFields, RunFields } from '#components/runs/run-fields.tsx';
import { Button, buttonClass } from '#components/ui/button.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { readCheckbox } from '#components/ui/form-data.ts';
import { Menu, MenuItem } from '#components/ui/menu.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { toast } from '#components/ui/toast.ts';
import { api } from '#lib/api/client.ts';
import { plural } from '#lib/core/format.ts';
import type { Run, Van } from '#lib/runs/schemas.ts';
import { formatWeight, stopTotal } from '#lib/runs/vocabulary.ts';
import { DriverLinkDialog } from './driver-link-dialog.tsx';

function DispatchRun({ run }: { run: Run }): ReactNode {
  const over = overloadOf(run);

  async function dispatch(): Promise<void> {
    const { refused } = await api.dispatchRun({ runId: run.id });
    if (refused.length === 0) toast.success('The run is on its way');
    else toast.error(`Not everything could go. ${refused.map(({ message }) => message).join(' ')}`);
  }

  return (
    <ConfirmDialog
      title="Dispatch this run?"
      description={
        run.toDispatch > 0 &&
        'Its beer leaves your stock, clients are told that it is on its way, and orders on account are invoiced.'
      }
      trigger={
        <Button>
          <Truck aria-hidden /> Dispatch
        </Button>
      }
      confirmLabel={run.toDispatch > 0 ? `Dispatch ${plural(run.toDispatch, 'order')}` : 'Dispatch run'}
      onConfirm={dispatch}
    >
      {over > 0 && <Notice tone="danger">It is about {formatWeight(over)} over the van’s limit.</Notice>}
    </ConfirmDialog>
  );
}

function EditRun({ run, vans, onClose }: { run: Run; vans: Van[]; onClose: () => void }): ReactNode {
  const [date, setDate] = useState(run.date);
  const dueDates = run.stops.map(({ kind, status, dueDate }) =>
    kind === 'order' && status === 'pending' ? dueDate : null,
  );
  return (
    <ConfirmDialog
      open
      onOpenChange={onClose}
      title="Edit run"
      confirmLabel="Save"
      onConfirm={(data) =>
        api.updateRun({ runId: run.id, ...readRunFields(data), moveDays: readCheckbox(data, 'moveDays') })
      }
    >
      <RunFields
        vans={vans}
        date={run.date}
        vanId={run.van?.id ?? null}
        driverName={run.driverName}
        onDateChange={setDate}
      />
      {run.status === 'planned' && <MoveDaysField dueDates={dueDates} date={date} />}
    </ConfirmDialog>
  );
}

interface RunActionsProps {
  run: Run;
  vans: Van[];
  timeZone: string;
  canEdit: boolean;
}

export function RunActions({ run, vans, timeZone, canEdit }: RunActionsProps): ReactNode {
  const router = useRouter();
  const [dialog, setDialog] = useState<'edit' | 'delete' | null>(null);
  const sheet = stopTotal(run) > 0 && (
    <a href={`/api/runs/${run.id}/sheet`} target="_blank" className={buttonClass({ variant: 'secondary' })}>
      <Printer aria-hidden className="max-sm:hidden" /> Print
    </a>
  );
  if (!canEdit) return sheet;
  return (
    <>
      {run.stopCounts.pending > 0 && (run.toDispatch > 0 || !run.dispatchedAt) && <DispatchRun run={run} />}
      {sheet}
      <DriverLinkDialog run={run} timeZone={timeZone} />
      <Menu>
        <MenuItem onClick={() => setDialog('edit')}>
          <Pencil aria-hidden /> Change day, van or driver
        </MenuItem>
        {run.status === 'planned' && (
          <MenuItem danger onClick={() => setDialog('delete')}>
            <Trash2 aria-hidden /> Delete run
          </MenuItem>
        )}
      </Menu>
      {dialog === 'edit' && <EditRun run={run} vans={vans} onClose={() => setDialog(null)} />}
      <ConfirmDialog
        open={dialog === 'delete'}
        onOpenChange={() => setDialog(null)}
        title="Delete this run?"
        description="Its orders go back to be planned."
        confirmLabel="Delete run"
        danger
        onConfirm={async () => {
          await api.deleteRun({ runId: run.id });
          router.replace('/runs');
        }}
      />
    </>
  );
}
