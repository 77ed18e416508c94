'use client';

import { Minus, Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { cn } from './cn.ts';

interface QuantityStepperProps {
  /** Such as "Quantity of Harbour Pale". */
  label: string;
  value: number;
  onChange: (value: number) => void;
  min?: number;
  max?: number;
  name?: string;
  disabled?: boolean;
  className?: string;
}

const STEP =
  'grid h-full w-11 place-items-center rounded-lg -outline-offset-2 hover:bg-sunken aria-disabled:cursor-default aria-disabled:bg-transparent aria-disabled:opacity-35 sm:w-9';

export function QuantityStepper({
  label,
  value,
  onChange,
  min = 1,
  max = 999,
  name,
  disabled,
  className,
}: QuantityStepperProps): ReactNode {
  // Typed digits count only on leaving the box, so "12" is never sent as 1 first.
  const [draft, setDraft] = useState<string | null>(null);

  function commit(wanted: number): void {
    const next = Math.max(min, Math.min(max, wanted));
    setDraft(null);
    if (next !== value) onChange(next);
  }

  function commitDraft(): void {
    if (draft) commit(Number(draft));
    else setDraft(null);
  }

  return (
    <fieldset
      disabled={disabled}
      className={cn(
        'inline-flex h-11.5 shrink-0 rounded-lg field-edge bg-surface disabled:opacity-50 sm:h-9',
        className,
      )}
    >
      <button
        type="button"
        aria-label={`Decrease: ${label}`}
        aria-disabled={value <= min}
        className={STEP}
        onClick={() => commit(value - 1)}
      >
        <Minus aria-hidden className="size-4" />
      </button>
      <input
        name={name}
        role="spinbutton"
        aria-label={label}
        aria-valuenow={value}
        aria-valuemin={min}
        aria-valuemax={max}
        inputMode="numeric"
        autoComplete="off"
        className="field-sizing-content w-11 min-w-11 rounded-md text-center text-base font-medium tabular-nums -outline-offset-2 supports-[field-sizing:content]:w-auto sm:text-sm"
        value={draft ?? value}
        onFocus={({ target }) => target.select()}
        onChange={({ target }) => /^\d{0,6}$/.test(target.value) && setDraft(target.value)}
        onBlur={commitDraft}
        onKeyDown={(event) => {
          // As a form's field, it lets Enter go on to submit the form.
          if (event.key === 'Enter' && name) return commitDraft();
          if (event.key === 'Enter' && draft !== null) commitDraft();
          else if (event.key === 'ArrowUp') commit(Number(draft || value) + 1);
          else if (event.key === 'ArrowDown') commit(Number(draft || value) - 1);
          else return;
          event.preventDefault();
        }}
      />
      <button
        type="button"
        aria-label={`Increase: ${label}`}
        aria-disabled={value >= max}
        className={STEP}
        onClick={() => commit(value + 1)}
      >
        <Plus aria-hidden className="size-4" />
      </button>
    </fieldset>
  );
}
