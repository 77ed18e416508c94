'use client';

import { ArrowDown, ArrowUp, Check, CircleMinus, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { outcomeWords } from '#components/runs/describe.ts';
import { OutcomeFields, readOutcome } from '#components/runs/outcome-fields.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { newIdempotencyKey } from '#components/ui/idempotency-key.ts';
import { Menu, MenuItem, MenuSeparator } from '#components/ui/menu.tsx';
import { useAction } from '#components/ui/use-action.ts';
import { api } from '#lib/api/client.ts';
import type { Run, Stop } from '#lib/runs/schemas.ts';

export function StopMenu({ run, stop, onMove }: { run: Run; stop: Stop; onMove?: (by: number) => void }): ReactNode {
  const [recording, setRecording] = useState<{ status: 'done' | 'failed'; idempotencyKey: string } | null>(null);
  const ids = { runId: run.id, stopId: stop.id };
  const remove = useAction(() => api.removeRunStop(ids), { success: `${stop.name} is off this run` });
  const words = outcomeWords(stop.kind);
  const record = (status: 'done' | 'failed') => () => setRecording({ status, idempotencyKey: newIdempotencyKey() });
  return (
    <>
      <Menu label={`Actions for ${stop.name}`}>
        {onMove && (
          <>
            <MenuItem onClick={() => onMove(-1)}>
              <ArrowUp aria-hidden /> Move up
            </MenuItem>
            <MenuItem onClick={() => onMove(1)}>
              <ArrowDown aria-hidden /> Move down
            </MenuItem>
            <MenuSeparator />
          </>
        )}
        <MenuItem onClick={record('done')}>
          <Check aria-hidden /> {words.done}
        </MenuItem>
        {stop.status === 'pending' && (
          <>
            <MenuItem onClick={record('failed')}>
              <X aria-hidden /> {words.failed}
            </MenuItem>
            <MenuItem danger onClick={remove.run}>
              <CircleMinus aria-hidden /> Take off this run
            </MenuItem>
          </>
        )}
      </Menu>
      {recording && (
        <ConfirmDialog
          open
          onOpenChange={() => setRecording(null)}
          title={words[recording.status]}
          description={stop.name}
          confirmLabel="Save"
          onConfirm={(data) => api.recordRunStop({ ...ids, ...recording, ...readOutcome(data, recording.status) })}
        >
          <OutcomeFields stop={stop} status={recording.status} />
        </ConfirmDialog>
      )}
    </>
  );
}
