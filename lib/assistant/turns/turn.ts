import type { ModelMessage } from 'ai';
import type { FrameBody } from '#lib/assistant/frames.ts';
import type { Context } from '#lib/assistant/tools/tool.ts';
import { AppError } from '#lib/core/errors.ts';
import { log } from '#lib/core/log.ts';

export type LoggedCall = { name: string; input: string; outcome: 'done' | 'asked' | 'declined' | 'refused' };

const MAX_LOGGED_INPUT = 500;

/** Removes what PostgreSQL cannot store from text that a model wrote. */
export const storableText = (text: string): string => text.replaceAll('\0', '').toWellFormed();

/** Returns the message to show for a failure. An error that was not meant for the user is logged instead. */
export function userMessageFor(error: unknown): string {
  if (error instanceof AppError) return error.message;
  log.error({ err: error }, 'assistant failed');
  return 'Something went wrong on our side. Check whether it was done before you try again.';
}

/** This collects the reply, tool calls and token counts of one turn while it is being answered. */
export class Turn {
  readonly id: string;
  readonly sessionId: string;
  readonly context: Context;
  readonly emit: (frame: FrameBody) => void;
  readonly calls: LoggedCall[] = [];
  /** This holds only whole steps, so that every tool call in it has its result. */
  readonly transcript: ModelMessage[] = [];
  readonly tokens = { inputTokens: 0, outputTokens: 0 };
  model: string | null = null;
  reply = '';
  failed = false;
  #gap = '';

  constructor(row: { id: string; sessionId: string }, context: Context, emit: Turn['emit']) {
    this.id = row.id;
    this.sessionId = row.sessionId;
    this.context = context;
    this.emit = emit;
  }

  write(delta: string): void {
    const text = this.#gap + delta;
    this.#gap = '';
    this.reply += text;
    this.emit({ type: 'delta', text });
  }

  endParagraph(): void {
    if (this.reply) this.#gap = '\n\n';
  }

  /** Adds a paragraph that the server wrote, not the model. The model reads it in later turns. */
  say(markdown: string): void {
    this.endParagraph();
    this.write(markdown);
    this.endParagraph();
    this.transcript.push({ role: 'assistant', content: markdown });
  }

  fail(message: string): void {
    this.failed = true;
    this.emit({ type: 'error', message });
  }

  logCall(name: string, input: unknown, outcome: LoggedCall['outcome']): void {
    this.calls.push({ name, input: storableText(JSON.stringify(input ?? {}).slice(0, MAX_LOGGED_INPUT)), outcome });
  }
}
