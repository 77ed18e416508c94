'use client';

import { Check, CircleCheck, CloudCheck, CloudUpload, Navigation, Phone, WifiOff, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { telHref } from '#components/orders/contact-details.tsx';
import { mapsHref, outcomeWords } from '#components/runs/describe.ts';
import { StopMark } from '#components/runs/stop-mark.tsx';
import { Button, buttonClass } from '#components/ui/button.tsx';
import { cn } from '#components/ui/cn.ts';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { Progress } from '#components/ui/progress.tsx';
import { formatDay, plural } from '#lib/core/format.ts';
import type { DriverRun, DriverStop } from '#lib/runs/schemas.ts';
import { withTaps, type DriverState } from './driver-session.ts';
import { OutcomeSheet } from './outcome-sheet.tsx';
import type { Tap } from './phone-store.ts';
import { StopCard } from './stop-card.tsx';

interface DriverRunProps extends DriverState {
  run: DriverRun;
  onRecord: (tap: Tap) => Promise<void>;
  onDismiss: (tap: Tap) => void;
}

type Outcome = Tap['outcome']['status'];

const BIG = 'min-h-14 gap-2 rounded-xl text-base [&_svg]:size-5';

function SendingStatus({ unsent, isOffline }: { unsent: number; isOffline: boolean }): ReactNode {
  const Icon = isOffline ? WifiOff : unsent > 0 ? CloudUpload : CloudCheck;
  const offline =
    unsent > 0 ? `No signal. ${plural(unsent, 'stop')} kept to send later` : 'No signal. You can carry on';
  const online = unsent > 0 ? `Sending ${plural(unsent, 'stop')}` : 'Up to date';
  return (
    <p role="status" className={cn('flex items-center gap-1.5', isOffline ? 'font-medium text-warning' : 'text-muted')}>
      <Icon aria-hidden className="size-4" />
      {isOffline ? offline : online}
    </p>
  );
}

/** Everything that a driver taps is at the foot of the screen, under the thumb. */
function ActionBar({ stop, onChoose }: { stop: DriverStop; onChoose: (outcome: Outcome) => void }): ReactNode {
  const words = outcomeWords(stop.kind);
  const link = buttonClass({ variant: 'secondary', className: cn(BIG, 'flex-1') });
  return (
    <div className="sticky bottom-0 -mx-4 mt-auto space-y-2 border-t bg-canvas px-4 pt-3 pb-[max(0.75rem,env(safe-area-inset-bottom))]">
      <div className="flex gap-2 empty:hidden">
        {stop.address && (
          <a href={mapsHref(stop.address)} target="_blank" rel="noreferrer" className={link}>
            <Navigation aria-hidden /> Maps
          </a>
        )}
        {stop.phone && (
          <a href={telHref(stop.phone)} className={link}>
            <Phone aria-hidden /> Call
          </a>
        )}
      </div>
      <div className="flex gap-2">
        {stop.status === 'pending' && (
          <Button variant="secondary" className={cn(BIG, 'min-h-16 flex-1')} onClick={() => onChoose('failed')}>
            <X aria-hidden /> {words.failed}
          </Button>
        )}
        <Button className={cn(BIG, 'min-h-16 flex-1 text-lg')} onClick={() => onChoose('done')}>
          <Check aria-hidden /> {stop.status === 'failed' ? `${words.done} after all` : words.done}
        </Button>
      </div>
    </div>
  );
}

export function DriverRunView({ run, taps, connection, isDurable, onRecord, onDismiss }: DriverRunProps): ReactNode {
  const [chosenId, setChosenId] = useState<string | null>(null);
  // The sheet keeps its own stop, so that a change of order at the brewery cannot swap it under the driver.
  const [recording, setRecording] = useState<{ stop: DriverStop; status: Outcome } | null>(null);
  const all = run.stops.map((stop) => withTaps(stop, taps));
  const stops = all.filter(({ status }) => status !== 'removed');
  const left = stops.filter(({ status }) => status === 'pending');
  const shown = stops.find(({ id }) => id === chosenId) ?? left[0];
  const unsent = taps.filter(({ refusal }) => !refusal).length;

  function show(stopId: string | null): void {
    setChosenId(stopId);
    window.scrollTo({ top: 0 });
  }

  return (
    <main
      id="main"
      className="mx-auto flex min-h-[calc(100dvh-var(--banner-height))] max-w-lg flex-col gap-4 px-4 pt-4"
    >
      <header className="space-y-2 text-sm">
        <div className="flex items-baseline justify-between gap-3">
          <h1 className="min-w-0 truncate text-base font-semibold tracking-tight">{run.teamName}</h1>
          <p className="shrink-0 text-muted">{formatDay(run.date)}</p>
        </div>
        <Progress label="Stops made" value={stops.length - left.length} max={stops.length} />
        <div className="flex justify-between gap-3">
          <SendingStatus unsent={unsent} isOffline={connection === 'offline'} />
          <p className="shrink-0 text-muted tabular-nums">{left.length} to go</p>
        </div>
      </header>
      {!isDurable && unsent > 0 && (
        <Notice tone="warning" role="alert" title="Keep this page open">
          This browser will not store anything, so closing the page loses what has not been sent.
        </Notice>
      )}
      {taps.map(
        (tap) =>
          tap.refusal && (
            <Notice
              key={tap.outcome.idempotencyKey}
              tone="danger"
              role="alert"
              title={all.find(({ id }) => id === tap.outcome.stopId)?.name}
              action={
                <Button variant="secondary" onClick={() => onDismiss(tap)}>
                  OK
                </Button>
              }
            >
              {tap.refusal} Tell the brewery.
            </Notice>
          ),
      )}
      {all.map(
        ({ id, status, name, reason }) =>
          status === 'removed' && (
            <Notice key={id} tone="warning" title={`Skip ${name}`}>
              {reason}
            </Notice>
          ),
      )}
      {shown ? (
        <StopCard stop={shown} number={stops.indexOf(shown) + 1} isNext={shown === left[0]} timeZone={run.timeZone} />
      ) : (
        <EmptyState
          icon={<CircleCheck />}
          tone="success"
          title={stops.length > 0 ? 'That was the last stop' : 'No stops yet'}
          description={unsent > 0 ? 'Open this page again when you have a signal, to send the rest.' : undefined}
          className="py-10"
        />
      )}
      {stops.length > 0 && (
        <ol aria-label="All stops" className="divide-y overflow-hidden rounded-xl border bg-surface">
          {stops.map((stop, index) => (
            <li key={stop.id}>
              <button
                type="button"
                aria-current={stop === shown ? 'step' : undefined}
                onClick={() => show(stop.id)}
                className="flex min-h-14 w-full items-center gap-3 px-4 text-left -outline-offset-2 aria-[current]:bg-accent-soft"
              >
                <StopMark stop={stop} number={index + 1} />
                <span className="min-w-0 grow truncate font-medium">{stop.name}</span>
                <span className="shrink-0 text-sm text-muted">{stop.address?.postcode}</span>
              </button>
            </li>
          ))}
        </ol>
      )}
      {run.teamPhone && (
        <a
          href={telHref(run.teamPhone)}
          className={buttonClass({ variant: 'ghost', size: 'lg', className: 'last:mb-4' })}
        >
          <Phone aria-hidden /> Ring the brewery
        </a>
      )}
      {shown && shown.status !== 'done' && (
        <ActionBar stop={shown} onChoose={(status) => setRecording({ stop: shown, status })} />
      )}
      {recording && (
        <OutcomeSheet
          {...recording}
          onClose={() => setRecording(null)}
          onSave={async (outcome, photo) => {
            await onRecord({ runId: run.id, outcome, photo });
            setRecording(null);
            show(null);
          }}
        />
      )}
    </main>
  );
}
