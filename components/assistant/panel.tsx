'use client';

import { SquarePen, X } from 'lucide-react';
import { useEffect, useRef, type ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { Skeleton } from '#components/ui/skeleton.tsx';
import type { Question } from './ask-assistant.ts';
import { Composer } from './composer.tsx';
import { TurnView } from './turn-view.tsx';
import { useChat, type Chat } from './use-chat.ts';

const WITH_MODEL = {
  welcome:
    'Ask about your orders, beers and sales, paste a pub’s order, or have me do the clicking. I ask before I move money or change what clients see.',
  placeholder: 'Ask, or say what to do',
  examples: ['Which orders need accepting?', 'What is running low?', 'How were sales this month?'],
};

const WITHOUT_MODEL = {
  welcome:
    'Type the name of a page, a beer or a client, an order number, or a question for the help. You can also ask what is in stock, or start an order for a client.',
  placeholder: 'Open a page, or search',
  examples: ['Open orders', 'New order', 'New beer', 'How do I refund an order?'],
};

function Welcome({ welcome, examples, chat }: typeof WITH_MODEL & { chat: Chat }): ReactNode {
  return (
    <div className="flex flex-col items-start gap-2">
      <p className="mb-1 text-muted">{welcome}</p>
      {examples.map((example) => (
        <Button key={example} variant="secondary" size="sm" onClick={() => chat.send(example)}>
          {example}
        </Button>
      ))}
    </div>
  );
}

export interface AssistantProps {
  teamId: string;
  userId: string;
  hasModel: boolean;
}

interface PanelProps extends AssistantProps {
  isOpen: boolean;
  /** This is false when the panel reopens by itself after a page load. */
  takesFocus: boolean;
  question?: Question;
  onClose: () => void;
}

export function Panel({ teamId, userId, hasModel, isOpen, takesFocus, question, onClose }: PanelProps): ReactNode {
  const chat = useChat(teamId, userId);
  const input = useRef<HTMLTextAreaElement>(null);
  const words = hasModel ? WITH_MODEL : WITHOUT_MODEL;
  useEffect(() => {
    if (takesFocus) input.current?.focus();
  }, [takesFocus, question]);

  function startOver(): void {
    chat.startOver();
    input.current?.focus();
  }

  return (
    <aside
      aria-label="Assistant"
      hidden={!isOpen}
      data-assistant={isOpen ? 'open' : 'closed'}
      onKeyDown={(event) => event.key === 'Escape' && onClose()}
      className="fixed right-0 bottom-0 z-40 flex flex-col bg-surface text-sm shadow-overlay max-sm:left-0 max-sm:h-[68dvh] max-sm:rounded-t-2xl max-sm:border-t sm:top-0 sm:w-88 sm:border-l xl:shadow-none"
    >
      <div className="flex h-14 shrink-0 items-center gap-1 border-b pr-2 pl-4">
        <h2 className="grow text-base font-semibold">Assistant</h2>
        <Button variant="ghost" size="sm" onClick={startOver}>
          <SquarePen aria-hidden /> New chat
        </Button>
        <Button variant="ghost" size="icon" aria-label="Close the assistant" onClick={onClose}>
          <X aria-hidden />
        </Button>
      </div>
      {!hasModel && (
        <p className="border-b bg-sunken px-4 py-2 text-xs text-muted">
          No model is connected, so this only opens pages and searches.
        </p>
      )}
      {/* Reversed, so that it follows new text unless the reader has scrolled up. */}
      <div
        role="log"
        aria-label="Chat"
        aria-busy={chat.isBusy}
        tabIndex={0}
        className="flex min-h-0 grow flex-col-reverse overflow-y-auto overscroll-contain -outline-offset-2"
      >
        <div className="relative space-y-5 p-4">
          {!chat.turns && <Skeleton className="h-16" />}
          {chat.turns?.length === 0 && <Welcome {...words} chat={chat} />}
          {chat.turns?.map((turn) => (
            <TurnView key={turn.id} turn={turn} chat={chat} />
          ))}
        </div>
      </div>
      <Composer ref={input} chat={chat} question={question} placeholder={words.placeholder} />
    </aside>
  );
}
