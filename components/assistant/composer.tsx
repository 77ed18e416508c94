import { ArrowUp, Square } from 'lucide-react';
import { useEffect, useEffectEvent, useRef, useState, type KeyboardEvent, type ReactNode, type Ref } from 'react';
import { Button } from '#components/ui/button.tsx';
import { TextArea } from '#components/ui/input.tsx';
import { MAX_MESSAGE_LENGTH } from '#lib/assistant/frames.ts';
import type { Question } from './ask-assistant.ts';
import type { Chat } from './use-chat.ts';

interface ComposerProps {
  chat: Chat;
  /** Words from the palette, which are sent as soon as the chat is free. */
  question?: Question;
  placeholder: string;
  ref: Ref<HTMLTextAreaElement>;
}

export function Composer({ chat, question, placeholder, ref }: ComposerProps): ReactNode {
  const [text, setText] = useState('');
  const message = text.trim();
  const isTooLong = message.length > MAX_MESSAGE_LENGTH;
  const problem = isTooLong
    ? `A message can have at most ${MAX_MESSAGE_LENGTH.toLocaleString('en-GB')} characters.`
    : chat.problem;

  /** Words that are not taken go back in the box. */
  function send(words: string): Promise<void> {
    const sending = words.length > MAX_MESSAGE_LENGTH ? Promise.resolve(false) : chat.send(words);
    return sending.then((isTaken) => setText((typedSince) => typedSince || (isTaken ? '' : words)));
  }

  async function submit(): Promise<void> {
    if (!message || isTooLong || chat.isBusy) return;
    setText('');
    await send(message);
  }

  const lastAsked = useRef<Question>(undefined);
  const isFree = chat.turns !== null && !chat.isBusy;
  const ask = useEffectEvent(send);
  useEffect(() => {
    if (!isFree || question === lastAsked.current) return;
    lastAsked.current = question;
    if (question?.text) void ask(question.text);
  }, [isFree, question]);

  function sendOnEnter(event: KeyboardEvent): void {
    if (event.key !== 'Enter' || event.shiftKey || event.nativeEvent.isComposing) return;
    event.preventDefault();
    void submit();
  }

  return (
    <div className="border-t p-3 pb-[max(0.75rem,env(safe-area-inset-bottom))]">
      {problem && (
        <p role="alert" className="mb-2 text-danger">
          {problem}
        </p>
      )}
      <div className="flex items-end gap-2">
        <TextArea
          ref={ref}
          rows={1}
          aria-label="Message"
          enterKeyHint="send"
          placeholder={placeholder}
          value={text}
          onChange={(event) => setText(event.target.value)}
          onKeyDown={sendOnEnter}
          className="field-sizing-content max-h-40 min-h-11 min-w-0 resize-none sm:min-h-9 sm:py-1.5"
        />
        <Button
          size="icon"
          variant={chat.isBusy ? 'secondary' : 'primary'}
          aria-label={chat.isBusy ? 'Stop' : 'Send'}
          onClick={chat.isBusy ? chat.stop : submit}
        >
          {chat.isBusy ? <Square aria-hidden className="fill-current" /> : <ArrowUp aria-hidden />}
        </Button>
      </div>
    </div>
  );
}
