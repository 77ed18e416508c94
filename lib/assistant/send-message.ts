import { z } from 'zod';
import { requireApproved } from '#lib/accounts/standing.ts';
import { refundAssistantMessage, spendAssistantMessage } from '#lib/billing/assistant-allowance.ts';
import { config } from '#lib/core/config.ts';
import { db } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { log } from '#lib/core/log.ts';
import { defineOperation, rawReply } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { answerAsCommandBar } from './command-bar.ts';
import { MAX_MESSAGE_LENGTH } from './frames.ts';
import { runToolLoop, type Message } from './model/tool-loop.ts';
import { alertIfLasting, clearModelAlert } from './model/model-faults.ts';
import { chatOwner } from './sessions.ts';
import { beginTurn } from './turns/lock.ts';
import { streamTurn, wasStopped } from './turns/stream-turn.ts';
import type { Turn } from './turns/turn.ts';

async function fallBack(turn: Turn, text: string, problem: string): Promise<void> {
  turn.fail(problem);
  if (turn.calls.length > 0) return turn.say(`${problem} Check that nothing is left to do.`);
  turn.say(`${problem} Meanwhile I can only open pages and search.`);
  await answerAsCommandBar(turn, text);
}

async function answer(turn: Turn, message: Message): Promise<void> {
  const { model } = config();
  if (!model) return answerAsCommandBar(turn, message.text, 'No model is connected, so I searched for those words.');
  try {
    await requireApproved(db(), turn.context.team.id, 'use the language model');
    await spendAssistantMessage(turn.context.team.id, turn.id);
  } catch (error) {
    if (!(error instanceof AppError)) throw error;
    return fallBack(turn, message.text, error.message);
  }
  try {
    await runToolLoop(turn, model, message);
  } catch (err) {
    if (wasStopped(turn)) return turn.say('Stopped.');
    log.warn({ err }, 'model failed');
    await refundAssistantMessage(turn.id);
    if (await alertIfLasting(err, model)) {
      return fallBack(turn, message.text, "The model is not available, and the site's operator has been told.");
    }
    const isLate = turn.context.signal.aborted;
    return fallBack(
      turn,
      message.text,
      isLate ? 'The model took too long to answer.' : 'The model did not finish its answer.',
    );
  }
  await clearModelAlert();
}

export const sendAssistantMessage = defineOperation({
  route: 'POST /ai/sessions/:sessionId/messages',
  summary: 'Send the assistant a message, and stream its reply',
  description:
    'Each `data:` line is JSON with a `type` and the `messageId`: `ack`, `echo`, `status`; then any of `delta`, `action`, ' +
    '`confirm` and `error`; and last `complete`, whose `text` is never empty. 409 while another turn is being answered.',
  access: chatOwner,
  rateLimit: [RATES.assistantMessages, RATES.assistantMessagesByUser],
  input: z.object({
    sessionId: id,
    text: z.string().trim().min(1).max(MAX_MESSAGE_LENGTH),
    route: z.string().max(2000).optional().describe('The page that the user is on'),
  }),
  output: rawReply('text/event-stream'),
  run: async ({ input, sessionId, actor, team }) =>
    streamTurn(await beginTurn(sessionId, input.text), { actor, team }, (turn) => answer(turn, input)),
});
