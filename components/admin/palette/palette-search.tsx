'use client';

import { Dialog as Base } from '@base-ui/react/dialog';
import { CornerDownLeft, Search } from 'lucide-react';
import { useState, type ClipboardEvent, type KeyboardEvent, type ReactNode, type Ref } from 'react';
import { cn } from '#components/ui/cn.ts';
import { Spinner } from '#components/ui/spinner.tsx';
import { useChoices } from '#components/ui/use-choices.ts';
import type { PaletteUser, Row } from './rows.tsx';
import { useRows } from './use-rows.ts';

function RowContent({ row: { icon, title, detail, aside } }: { row: Row }): ReactNode {
  return (
    <>
      <span aria-hidden className="grid size-6 shrink-0 place-items-center text-muted [&>svg]:size-4">
        {icon}
      </span>
      <span className="flex min-w-0 grow gap-x-2.5 max-sm:flex-col sm:items-baseline">
        <span className="truncate font-medium">{title}</span>{' '}
        {detail && <span className="shrink-0 truncate text-xs text-muted">{detail}</span>}
      </span>{' '}
      <span className="shrink-0">{aside}</span>
      <CornerDownLeft aria-hidden className="invisible size-3.5 text-muted group-aria-selected:visible max-sm:hidden" />
    </>
  );
}

interface PaletteSearchProps {
  user: PaletteUser;
  onChoose: (row: Row, text: string) => void;
  ref: Ref<HTMLInputElement>;
}

export function PaletteSearch({ user, onChoose, ref }: PaletteSearchProps): ReactNode {
  const [typed, setTyped] = useState('');
  const text = typed.trim();
  const { rows, isLooking, isStale, note } = useRows(user, text);
  const list = useChoices(rows, isStale, (row) => onChoose(row, text));

  function type(next: string): void {
    list.reset();
    setTyped(next);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.nativeEvent.isComposing) return;
    if (event.key === 'ArrowDown' || event.key === 'ArrowUp') list.move(event.key === 'ArrowDown' ? 1 : -1);
    else if (event.key === 'Enter') list.enter();
    else return;
    event.preventDefault();
  }

  // A text box drops line breaks, and in a pub's message they part one beer from the next.
  function keepLines(event: ClipboardEvent): void {
    const pasted = event.clipboardData.getData('text').replaceAll('\r', '');
    if (text || !pasted.trim().includes('\n')) return;
    event.preventDefault();
    type(pasted);
  }

  return (
    <>
      <div className="flex shrink-0 items-center gap-3 border-b border-control pr-2 pl-4.5 has-[input:focus-visible]:border-accent-ink">
        {isLooking ? <Spinner className="text-muted" /> : <Search aria-hidden className="size-4 text-muted" />}
        <input
          ref={ref}
          autoFocus
          role="combobox"
          aria-label="Search or ask"
          aria-autocomplete="list"
          aria-expanded
          aria-controls={list.id}
          aria-activedescendant={`${list.id}-${list.index}`}
          placeholder="Search, or ask the assistant"
          autoComplete="off"
          autoCorrect="off"
          autoCapitalize="none"
          spellCheck={false}
          enterKeyHint="go"
          value={typed.replaceAll('\n', ' ')}
          onChange={({ target }) => type(target.value)}
          onPaste={keepLines}
          onKeyDown={onKeyDown}
          className="h-13 min-w-0 grow bg-transparent text-base outline-none placeholder:text-muted"
        />
        <Base.Close className="min-h-11 rounded-lg px-2.5 text-sm text-muted -outline-offset-2 hover:text-ink sm:min-h-8">
          Close
        </Base.Close>
      </div>
      <p role="status" className="px-4.5 text-sm text-muted not-empty:py-3">
        {note}
      </p>
      <div
        id={list.id}
        role="listbox"
        aria-label="Results"
        aria-busy={isLooking}
        tabIndex={-1}
        // The box keeps the focus, so that typing can go on.
        onMouseDown={(event) => event.preventDefault()}
        className="min-h-0 scroll-pt-8 scroll-pb-16 overflow-y-auto overscroll-contain px-1.5 text-sm outline-none"
      >
        {[...new Set(rows.map(({ group }) => group))].map((group) => (
          <div
            key={group}
            role="group"
            aria-label={group}
            className="pb-1.5 last:sticky last:bottom-0 last:-mx-1.5 last:border-t last:bg-surface last:p-1.5"
          >
            {group !== rows.at(-1)?.group && (
              <p aria-hidden className="px-2.5 pt-2 pb-1 text-xs font-medium text-muted">
                {group}
              </p>
            )}
            {rows
              .filter((row) => row.group === group)
              .map((row) => (
                <div
                  key={row.key}
                  id={`${list.id}-${rows.indexOf(row)}`}
                  role="option"
                  aria-selected={row === rows[list.index]}
                  onClick={() => list.choose(row)}
                  className={cn(
                    'group flex min-h-11 cursor-pointer items-center gap-2.5 rounded-lg py-1 pr-2.5 pl-2 hover:bg-sunken sm:min-h-9',
                    'aria-selected:bg-accent-soft aria-selected:inset-ring aria-selected:inset-ring-accent-ink/70 forced-colors:aria-selected:outline',
                  )}
                >
                  <RowContent row={row} />
                </div>
              ))}
          </div>
        ))}
      </div>
    </>
  );
}
