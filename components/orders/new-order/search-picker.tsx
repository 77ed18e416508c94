'use client';

import { Search } from 'lucide-react';
import { useState, type KeyboardEvent, type ReactNode, type Ref } from 'react';
import { cn } from '#components/ui/cn.ts';
import { Input } from '#components/ui/input.tsx';
import { useChoices } from '#components/ui/use-choices.ts';

export interface Choice {
  key: string;
  content: ReactNode;
  choose(): void;
}

interface SearchPickerProps {
  label: string;
  placeholder: string;
  text: string;
  onText: (text: string) => void;
  choices: Choice[];
  /** The choices are not yet those for `text`. Enter then waits for them, so that a quick typist gets what they typed. */
  isStale: boolean;
  note?: string;
  /** The list is part of the page. Otherwise it opens over the page, on typing, a click or the down arrow. */
  staysOpen?: boolean;
  autoFocus?: boolean;
  ref?: Ref<HTMLInputElement>;
}

/** A combobox whose first choice is always ready for Enter. */
export function SearchPicker({
  label,
  text,
  onText,
  choices,
  isStale,
  note,
  staysOpen,
  ...input
}: SearchPickerProps): ReactNode {
  const [isAsked, setAsked] = useState(false);
  const isOpen = staysOpen || isAsked;
  const { id, index, ...list } = useChoices(choices, isStale, (choice) => {
    setAsked(false);
    choice.choose();
  });

  function move(by: number): void {
    setAsked(true);
    if (isOpen) list.move(by);
    else list.reset();
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.nativeEvent.isComposing) return;
    if (event.key === 'ArrowDown' || event.key === 'ArrowUp') move(event.key === 'ArrowDown' ? 1 : -1);
    else if (event.key === 'Escape') {
      setAsked(false);
      onText('');
    } else if (event.key !== 'Enter' || !isOpen) return;
    else list.enter();
    event.preventDefault();
  }

  return (
    <div className="relative">
      <Search aria-hidden className="pointer-events-none absolute top-3.5 left-3 size-4 text-muted" />
      <Input
        {...input}
        role="combobox"
        aria-label={label}
        aria-autocomplete="list"
        aria-expanded={isOpen && choices.length > 0}
        aria-controls={id}
        aria-activedescendant={isOpen && choices.length > 0 ? `${id}-${index}` : undefined}
        autoComplete="off"
        autoCorrect="off"
        spellCheck={false}
        maxLength={160}
        className="pl-9 sm:h-11"
        value={text}
        onChange={({ target }) => {
          list.reset();
          setAsked(target.value !== '');
          onText(target.value);
        }}
        onFocus={({ target }) => setAsked(target.value !== '')}
        onClick={() => setAsked(true)}
        onBlur={() => setAsked(false)}
        onKeyDown={onKeyDown}
      />
      <div
        hidden={!isOpen}
        // The box keeps the focus, so that the list does not close before a click lands.
        onMouseDown={(event) => event.preventDefault()}
        className={cn(
          'mt-2 overflow-hidden rounded-xl border bg-surface text-sm',
          staysOpen ? 'shadow-card' : 'absolute inset-x-0 z-30 shadow-overlay',
        )}
      >
        <ul
          id={id}
          role="listbox"
          aria-label={`${label}: choices`}
          aria-busy={isStale}
          hidden={choices.length === 0}
          tabIndex={-1}
          className={cn('p-1', !staysOpen && 'max-h-80 overflow-y-auto overscroll-contain')}
        >
          {choices.map((choice, place) => (
            <li
              key={choice.key}
              id={`${id}-${place}`}
              role="option"
              aria-selected={place === index}
              onClick={() => list.choose(choice)}
              className="flex min-h-11 cursor-pointer items-center justify-between gap-4 rounded-lg px-3 py-2 hover:bg-sunken aria-selected:bg-accent-soft forced-colors:aria-selected:outline"
            >
              {choice.content}
            </li>
          ))}
        </ul>
        <p role="status" className="px-4 py-2.5 text-muted empty:hidden">
          {note}
        </p>
      </div>
    </div>
  );
}
