'use client';

import { useState, type ReactNode } from 'react';
import { TextField } from '#components/ui/field.tsx';
import { readOptionalNumber, readText } from '#components/ui/form-data.ts';
import { QuantityStepper } from '#components/ui/quantity-stepper.tsx';
import { MAX_EMPTIES } from '#lib/clients/vocabulary.ts';
import type { DriverStop, StopOutcome } from '#lib/runs/schemas.ts';
import { MAX_REASON_LENGTH, MAX_RECEIVER_LENGTH } from '#lib/runs/vocabulary.ts';

const REASONS = ['Nobody there', 'Refused', 'Could not get in', 'Ran out of time'];

/** A tap may be sent hours later, when it is too late to correct, so this gives only what the server will accept. */
export function readOutcome(
  data: FormData,
  status: StopOutcome['status'],
): Omit<StopOutcome, 'stopId' | 'idempotencyKey'> {
  const text = (name: string): string => readText(data, name).replace(/[\p{Cc}\s]+/gu, ' ');
  const count = (name: string): number => Math.min(MAX_EMPTIES, readOptionalNumber(data, name) ?? 0);
  const reason = [text('reason'), text('note')].filter(Boolean).join(': ').slice(0, MAX_REASON_LENGTH).toWellFormed();
  return {
    status,
    receivedBy: text('receivedBy') || null,
    reason: reason || null,
    kegs: count('kegs'),
    casks: count('casks'),
  };
}

function EmptiesCount({ name, label, held }: { name: string; label: string; held: number }): ReactNode {
  const [value, setValue] = useState(0);
  return (
    <div className="flex items-center justify-between gap-3">
      <p className="font-medium">
        {label}
        <span className="block text-sm font-normal text-muted">They have {held}</span>
      </p>
      <QuantityStepper
        name={name}
        label={`${label} collected`}
        value={value}
        onChange={setValue}
        min={0}
        max={MAX_EMPTIES}
        className="max-sm:h-14 max-sm:[&>button]:w-14"
      />
    </div>
  );
}

/** What a driver is asked at a stop. Staff answer the same for a driver who used the printed sheet. */
export function OutcomeFields({ stop, status }: { stop: DriverStop; status: StopOutcome['status'] }): ReactNode {
  if (status === 'failed') {
    return (
      <>
        <fieldset className="grid grid-cols-2 gap-2">
          <legend className="mb-1.5 text-sm font-medium">Why?</legend>
          {REASONS.map((reason) => (
            <label
              key={reason}
              className="flex min-h-14 cursor-pointer items-center gap-2.5 rounded-xl field-edge px-3 text-sm font-medium has-checked:border-accent-ink has-checked:bg-accent-soft"
            >
              <input type="radio" name="reason" value={reason} className="size-4 shrink-0" />
              {reason}
            </label>
          ))}
        </fieldset>
        <TextField name="note" label="Anything else" optional maxLength={MAX_REASON_LENGTH - 20} autoComplete="off" />
      </>
    );
  }
  return (
    <>
      {stop.kind !== 'empties' && (
        <TextField
          name="receivedBy"
          label="Who took it?"
          maxLength={MAX_RECEIVER_LENGTH}
          autoComplete="off"
          autoCapitalize="words"
        />
      )}
      {stop.emptiesHeld && (
        <>
          <EmptiesCount name="kegs" label="Empty kegs" held={stop.emptiesHeld.kegs} />
          <EmptiesCount name="casks" label="Empty casks" held={stop.emptiesHeld.casks} />
        </>
      )}
    </>
  );
}
