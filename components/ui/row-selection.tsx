'use client';

import { createContext, use, useRef, useState, type ComponentProps, type KeyboardEvent, type ReactNode } from 'react';

interface Selection {
  /** The selected rows, in the table's order. */
  selected: string[];
  select: (ids: string[], isOn: boolean) => void;
  /** Sets one row or, with `isRange`, every row from the last one that was set. */
  selectRow: (id: string, isOn: boolean, isRange: boolean) => void;
}

const SelectionContext = createContext<Selection | null>(null);

export function useSelection(): Selection {
  const selection = use(SelectionContext);
  if (!selection) throw new Error('This must be inside a RowSelection.');
  return selection;
}

/**
 * Goes around a table and the bar of actions for its selection, which has the attribute `data-selection-actions`. On a
 * row's tick box the arrow keys move, and select too with Shift; Enter goes to the bar, and Escape clears.
 */
export function RowSelection({ ids, children }: { ids: string[]; children: ReactNode }): ReactNode {
  const [ticked, setTicked] = useState<ReadonlySet<string>>(new Set());
  const anchor = useRef<string>(null);

  function select(some: string[], isOn: boolean): void {
    setTicked((before) => new Set(isOn ? [...before, ...some] : [...before].filter((id) => !some.includes(id))));
  }

  function selectRow(id: string, isOn: boolean, isRange: boolean): void {
    const [from, to] = [ids.indexOf(anchor.current ?? id), ids.indexOf(id)];
    select(isRange && from >= 0 ? ids.slice(Math.min(from, to), Math.max(from, to) + 1) : [id], isOn);
    anchor.current = id;
  }

  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    const { key, shiftKey, target, currentTarget: area } = event;
    // A dialog's keys bubble here too, through its portal.
    if (!(target instanceof HTMLElement) || !area.contains(target)) return;
    if (key === 'Escape') return setTicked(new Set());
    if (!(target instanceof HTMLInputElement) || target.type !== 'checkbox') return;
    if (key === 'Enter') {
      event.preventDefault();
      return area.querySelector<HTMLElement>('[data-selection-actions] :is(button, a)')?.focus();
    }
    if (key !== 'ArrowDown' && key !== 'ArrowUp') return;
    event.preventDefault();
    const boxes = [...area.querySelectorAll<HTMLInputElement>('input[type=checkbox]')].filter(
      (box) => box === target || box.dataset.row,
    );
    const next = boxes[boxes.indexOf(target) + (key === 'ArrowDown' ? 1 : -1)];
    next?.focus();
    if (shiftKey)
      select(
        [target, next].flatMap((box) => box?.dataset.row ?? []),
        true,
      );
  }

  return (
    <SelectionContext value={{ selected: ids.filter((id) => ticked.has(id)), select, selectRow }}>
      <div onKeyDown={onKeyDown}>{children}</div>
    </SelectionContext>
  );
}

function TickBox({ label, ...input }: ComponentProps<'input'> & { label: string }): ReactNode {
  return (
    <label className="grid size-11 cursor-pointer place-items-center md:size-9">
      <input type="checkbox" aria-label={label} className="size-5 cursor-pointer scroll-my-44 md:size-4" {...input} />
    </label>
  );
}

export function SelectRow({ id, label }: { id: string; label: string }): ReactNode {
  const { selected, selectRow } = useSelection();
  return (
    <TickBox
      label={label}
      data-row={id}
      checked={selected.includes(id)}
      onChange={({ target, nativeEvent }) =>
        selectRow(id, target.checked, nativeEvent instanceof MouseEvent && nativeEvent.shiftKey)
      }
    />
  );
}

export function SelectRows({ ids, label }: { ids: string[]; label: string }): ReactNode {
  const { selected, select } = useSelection();
  const count = ids.filter((id) => selected.includes(id)).length;
  return (
    <TickBox
      label={label}
      checked={count === ids.length}
      ref={(box) => {
        if (box) box.indeterminate = count > 0 && count < ids.length;
      }}
      onChange={({ target }) => select(ids, target.checked)}
    />
  );
}
