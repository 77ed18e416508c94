import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { requireTeam } from '#lib/accounts/access.ts';
import { now } from '#lib/core/clock.ts';
import { db, type Transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation, rawReply } from '#lib/core/operation.ts';
import type { AssistantConfirmation } from '#prisma/client/client.ts';
import { ofOwnChat } from './sessions.ts';
import { performInTeam } from './tools/tool.ts';
import { validateToolCall } from './tools/toolbox.ts';
import { beginTurn } from './turns/lock.ts';
import { streamTurn } from './turns/stream-turn.ts';
import type { Turn } from './turns/turn.ts';

async function recordAnswer(tx: Transaction, card: AssistantConfirmation, approve: boolean): Promise<void> {
  const { count } = await tx.assistantConfirmation.updateMany({
    where: { id: card.id, status: 'waiting' },
    data: { status: approve ? 'approved' : 'declined' },
  });
  if (count === 0) throw new AppError('conflict', 'That has already been answered.');
  if (approve && card.expiresAt <= now()) throw new AppError('wrong_state', 'That has expired. Ask for it again.');
}

/**
 * Builds the proposal again from the current record, and acts only if it still matches the card that the user approved.
 */
async function runApprovedChange(turn: Turn, card: AssistantConfirmation): Promise<void> {
  const { tool, input } = validateToolCall(card.tool, card.toolInput, turn.context);
  turn.emit({ type: 'delta', text: '', activity: tool.activity });
  const fresh = await tool.propose?.(input, turn.context);
  if (
    fresh?.summary !== card.summary ||
    fresh.operation.route !== card.operation ||
    !isDeepStrictEqual(fresh.input, card.input)
  ) {
    throw new AppError('conflict', 'That has changed since you were asked, so nothing was done. Ask for it again.');
  }
  const output = await performInTeam(turn.context, fresh.operation, {
    ...fresh.input,
    idempotencyKey: `assistant-${card.id}`,
  });
  turn.say(fresh.done(output as never));
}

async function answer(turn: Turn, card: AssistantConfirmation, approve: boolean): Promise<void> {
  try {
    if (approve) await runApprovedChange(turn, card);
    else turn.say('Left as it was.');
    turn.logCall(card.tool, card.toolInput, approve ? 'done' : 'declined');
  } catch (error) {
    turn.logCall(card.tool, card.toolInput, 'refused');
    await db().assistantConfirmation.update({ where: { id: card.id }, data: { status: 'failed' } });
    throw error;
  }
}

export const answerAssistantConfirmation = defineOperation({
  route: 'POST /ai/confirmations/:confirmationId',
  summary: 'Approve or decline a change that the assistant proposed',
  description:
    'The reply streams as a turn of its own, and no model is asked. 409 once it has been answered, or has expired.',
  access: ofOwnChat('confirmation', ({ confirmationId }: { confirmationId: string }) =>
    db()
      .assistantConfirmation.findUnique({ where: { id: confirmationId } })
      .turn()
      .session(),
  ),
  input: z.object({ confirmationId: id, approve: z.boolean() }),
  output: rawReply('text/event-stream'),
  async run({ input: { confirmationId, approve }, sessionId, actor, team }) {
    if (approve) requireTeam(actor, team.id, 'manager');
    const card = await db().assistantConfirmation.findUniqueOrThrow({ where: { id: confirmationId } });
    const row = await beginTurn(sessionId, approve ? card.label : `Cancel “${card.label}”`, (tx) =>
      recordAnswer(tx, card, approve),
    );
    return streamTurn(row, { actor, team }, (turn) => answer(turn, card, approve));
  },
});
