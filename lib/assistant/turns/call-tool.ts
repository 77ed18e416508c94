import { escapeMarkdown } from '#lib/assistant/markdown.ts';
import { DRAFT_ORDER } from '#lib/assistant/tools/draft-order.ts';
import type { Outcome, Proposal } from '#lib/assistant/tools/tool.ts';
import { validateToolCall } from '#lib/assistant/tools/toolbox.ts';
import { fromNow, MINUTE } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import type { Prisma } from '#prisma/client/client.ts';
import { wasStopped } from './stream-turn.ts';
import { userMessageFor, type Turn } from './turn.ts';

export const CARD_LIFETIME = 15 * MINUTE;
const MAX_CALLS_A_TURN = 25;

// Models often send null for a field that they mean to leave out.
function withoutNulls(input: unknown): unknown {
  if (typeof input !== 'object' || input === null || Array.isArray(input)) return input;
  return Object.fromEntries(Object.entries(input).filter(([, value]) => value !== null));
}

async function showCard(
  turn: Turn,
  tool: string,
  toolInput: object,
  { operation, input, summary, label }: Proposal,
): Promise<Outcome> {
  const { id } = await db().assistantConfirmation.create({
    data: {
      turnId: turn.id,
      tool,
      toolInput,
      operation: operation.route,
      input: input as Prisma.InputJsonObject,
      summary,
      label,
      expiresAt: fromNow(CARD_LIFETIME),
    },
  });
  turn.emit({ type: 'confirm', confirmationId: id, summary, label });
  return {
    result: { done: false, waitingForTheUserToApprove: summary },
    say: 'Please check this. Nothing changes until you approve it.',
  };
}

/**
 * Runs one tool call, or shows its confirmation card. A refusal is returned as an outcome, so that the model can act on
 * it.
 */
export async function callTool(turn: Turn, name: string, untrustedInput: unknown): Promise<Outcome> {
  try {
    if (wasStopped(turn)) throw new AppError('conflict', 'That was stopped before it ran.');
    if (turn.calls.length >= MAX_CALLS_A_TURN) throw new AppError('limit_reached', 'That is too much for one message.');
    const { tool, input } = validateToolCall(name, withoutNulls(untrustedInput), turn.context);
    // An outsider wrote a pasted order, so whatever else it asks for is refused, even if it has talked the model round.
    if (tool.writes && turn.calls.some((call) => call.name === DRAFT_ORDER && call.outcome === 'done')) {
      throw new AppError('conflict', 'A message that fills in an order can do nothing else. Ask for that separately.');
    }
    turn.emit({ type: 'delta', text: '', activity: tool.activity });
    const proposal = await tool.propose?.(input, turn.context);
    const outcome = proposal ? await showCard(turn, name, input, proposal) : await tool.run?.(input, turn.context);
    if (!outcome) throw new Error(`${name} neither proposed nor ran.`);
    if (outcome.action) turn.emit({ type: 'action', action: outcome.action });
    turn.logCall(name, input, proposal ? 'asked' : 'done');
    return outcome;
  } catch (error) {
    const message = userMessageFor(error);
    turn.logCall(name, untrustedInput, 'refused');
    return { result: { error: message }, say: `I could not do that. ${escapeMarkdown(message)}` };
  }
}
