import type { TeamGrant } from '#lib/accounts/access.ts';
import type { FrameBody } from '#lib/assistant/frames.ts';
import { escapeMarkdown } from '#lib/assistant/markdown.ts';
import { now, SECOND } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { log } from '#lib/core/log.ts';
import type { AssistantTurn } from '#prisma/client/client.ts';
import { renewLease } from './lock.ts';
import { userMessageFor, storableText, Turn } from './turn.ts';

export const TIME_LIMIT = 90 * SECOND;
const HEARTBEAT = SECOND / 2;
const KEEP_ALIVE = 10 * SECOND;
const STOPPED = new DOMException('Stopped by the user', 'AbortError');
const OUT_OF_TIME = new DOMException('Out of time', 'AbortError');

// `no-transform` and `X-Accel-Buffering` keep compression and proxies from holding frames back.
const HEADERS = {
  'Content-Type': 'text/event-stream; charset=utf-8',
  'Cache-Control': 'private, no-store, no-transform',
  'X-Accel-Buffering': 'no',
};

export const wasStopped = ({ context }: Turn): boolean => context.signal.reason === STOPPED;

async function save(turn: Turn): Promise<void> {
  const { id, model, tokens, calls } = turn;
  const status = turn.failed ? 'failed' : wasStopped(turn) ? 'stopped' : 'answered';
  log.info(
    { messageId: id, teamId: turn.context.team.id, status, model, ...tokens, tools: calls.map(({ name }) => name) },
    'assistant turn',
  );
  await db().assistantTurn.updateMany({
    where: { id },
    data: {
      status,
      model,
      ...tokens,
      toolCalls: calls,
      reply: storableText(turn.reply),
      transcript: JSON.stringify(turn.transcript),
    },
  });
}

/**
 * Whatever `answer` does, the turn ends with a `complete` frame that has text. The turn is saved first, so the session
 * is free for the next.
 */
async function runTurn(turn: Turn, text: string, answer: (turn: Turn) => Promise<void>): Promise<void> {
  turn.emit({ type: 'ack', enqueued: true });
  turn.emit({ type: 'echo', text });
  turn.emit({ type: 'status', status: 'processing' });
  try {
    await answer(turn);
  } catch (error) {
    const message = userMessageFor(error);
    turn.fail(message);
    turn.say(escapeMarkdown(message));
  }
  if (!storableText(turn.reply).trim()) turn.say('I have no answer to that. Try putting it another way.');
  await save(turn).catch((err: unknown) => log.error({ err }, 'assistant turn not saved'));
  const { inputTokens, outputTokens } = turn.tokens;
  turn.emit({ type: 'complete', text: turn.reply, usage: { ...turn.tokens, totalTokens: inputTokens + outputTokens } });
}

export function streamTurn(
  row: AssistantTurn,
  { actor, team }: TeamGrant,
  answer: (turn: Turn) => Promise<void>,
): Response {
  const abort = new AbortController();
  let isOpen = true;

  async function heartbeat(): Promise<void> {
    if (now().getTime() - row.createdAt.getTime() > TIME_LIMIT) abort.abort(OUT_OF_TIME);
    if (!(await renewLease(row.id))) abort.abort(STOPPED);
  }

  const body = new ReadableStream<Uint8Array>({
    start(controller) {
      const send = (line: string): void => {
        if (isOpen) controller.enqueue(Buffer.from(`${line}\n\n`));
      };
      const emit = (frame: FrameBody): void => send(`data: ${JSON.stringify({ ...frame, messageId: row.id })}`);
      const timers = [
        setInterval(
          () => heartbeat().catch((err: unknown) => log.warn({ err }, 'assistant lease not renewed')),
          HEARTBEAT,
        ),
        setInterval(() => send(': keep-alive'), KEEP_ALIVE),
      ];
      void runTurn(new Turn(row, { actor, team, signal: abort.signal }, emit), row.text, answer).finally(() => {
        timers.forEach(clearInterval);
        if (isOpen) controller.close();
      });
    },
    cancel() {
      isOpen = false;
      abort.abort(STOPPED);
    },
  });
  return new Response(body, { headers: HEADERS });
}
