'use client';

import { Dialog as Base } from '@base-ui/react/dialog';
import { Search } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useEffect, useRef, useState, useSyncExternalStore, useTransition, type ReactNode } from 'react';
import { askAssistant } from '#components/assistant/ask-assistant.ts';
import { PaletteSearch } from './palette-search.tsx';
import type { PaletteUser, Row } from './rows.tsx';

const neverChanges = (): (() => void) => () => undefined;
const shortcutName = (): string => (/Mac|iPad/.test(navigator.userAgent) ? '⌘K' : 'Ctrl K');

/** The header's search button and its dialog. It is not loaded lazily, which would lose the first letters typed. */
export function Palette({ user }: { user: PaletteUser }): ReactNode {
  const router = useRouter();
  const [isOpen, setOpen] = useState(false);
  const [isNavigating, navigate] = useTransition();
  const input = useRef<HTMLInputElement>(null);
  const hasAsked = useRef(false);
  const shortcut = useSyncExternalStore(neverChanges, shortcutName, () => '');

  useEffect(() => {
    function toggle(event: KeyboardEvent): void {
      if (!(event.metaKey || event.ctrlKey) || event.shiftKey || event.key?.toLowerCase() !== 'k') return;
      event.preventDefault();
      // Another dialog may hold a half-filled form.
      if (input.current || !document.querySelector('[role=dialog]')) setOpen((wasOpen) => !wasOpen);
    }
    window.addEventListener('keydown', toggle);
    return () => window.removeEventListener('keydown', toggle);
  }, []);

  function choose({ href }: Row, text: string): void {
    hasAsked.current = !href;
    setOpen(false);
    if (href) navigate(() => router.push(href));
    else askAssistant(text);
  }

  /** The assistant takes the focus when it is asked. Otherwise it goes back to where it was. */
  function returnsFocus(): boolean {
    const returns = !hasAsked.current;
    hasAsked.current = false;
    return returns;
  }

  return (
    <Base.Root open={isOpen} onOpenChange={setOpen}>
      <Base.Trigger
        aria-keyshortcuts="Control+K Meta+K"
        className="flex size-11 shrink-0 items-center justify-center gap-2 rounded-lg text-sm hover:bg-ink/8 md:mr-1 md:h-9 md:w-52 md:justify-start md:bg-ink/5 md:px-3 md:text-muted"
      >
        <Search aria-hidden className="size-4" />
        <span className="max-md:sr-only">Search or ask</span>
        <kbd aria-hidden className="ml-auto font-sans text-xs max-md:hidden pointer-coarse:hidden">
          {shortcut}
        </kbd>
      </Base.Trigger>
      {isNavigating && <span hidden data-navigating />}
      <Base.Portal>
        <Base.Backdrop className="fixed inset-0 z-50 bg-black/40 dark:bg-black/65" />
        {/* At the top, where a phone's keyboard does not cover it. */}
        <Base.Viewport className="fixed inset-0 z-50 flex items-start justify-center p-2 sm:px-6 sm:pt-[12dvh]">
          <Base.Popup
            aria-label="Search or ask"
            initialFocus={input}
            finalFocus={returnsFocus}
            className="flex max-h-[58dvh] w-full max-w-2xl flex-col overflow-hidden rounded-xl border bg-surface shadow-overlay outline-none sm:max-h-[76dvh]"
          >
            <PaletteSearch ref={input} user={user} onChoose={choose} />
          </Base.Popup>
        </Base.Viewport>
      </Base.Portal>
    </Base.Root>
  );
}
