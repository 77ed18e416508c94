'use client';

import { Sparkles } from 'lucide-react';
import dynamic from 'next/dynamic';
import { useEffect, useEffectEvent, useRef, useState, useSyncExternalStore, type ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { onAsked, type Question } from './ask-assistant.ts';
import { readStored, store } from './browser-storage.ts';
import type { AssistantProps } from './panel.tsx';

const Panel = dynamic(() => import('./panel.tsx').then((module) => module.Panel), { ssr: false });

const OPEN_KEY = 'brewski-assistant-open';
const neverChanges = (): (() => void) => () => undefined;

/** This is the button in the header. The panel's code is fetched when it is first opened. */
export function Assistant(props: AssistantProps): ReactNode {
  const wasLeftOpen = useSyncExternalStore(
    neverChanges,
    () => readStored('sessionStorage', OPEN_KEY) !== null,
    () => false,
  );
  const [chosen, setChosen] = useState<boolean>();
  const [question, setQuestion] = useState<Question>();
  const button = useRef<HTMLButtonElement>(null);
  const isOpen = chosen ?? wasLeftOpen;

  function show(open: boolean): void {
    setChosen(open);
    store('sessionStorage', OPEN_KEY, open ? 'yes' : '');
    if (!open) button.current?.focus();
  }

  const ask = useEffectEvent((text: string) => {
    show(true);
    setQuestion({ text });
  });
  useEffect(() => onAsked((text) => ask(text)), []);

  return (
    <>
      <Button ref={button} variant="ghost" aria-expanded={isOpen} onClick={() => show(!isOpen)}>
        <Sparkles aria-hidden className="text-accent-ink" />
        <span className="max-sm:sr-only">Assistant</span>
      </Button>
      {(isOpen || chosen !== undefined) && (
        <Panel
          key={props.teamId}
          {...props}
          isOpen={isOpen}
          question={question}
          takesFocus={chosen === true}
          onClose={() => show(false)}
        />
      )}
    </>
  );
}
