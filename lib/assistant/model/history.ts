import type { ModelMessage } from 'ai';
import { db } from '#lib/core/db.ts';
import type { AssistantTurn } from '#prisma/client/client.ts';

const MAX_TURNS = 30;
const MAX_LENGTH = 80_000;

// One model cannot read another's encrypted reasoning, and an outsize turn would crowd out all the rest.
function replyOf({ model, transcript, reply }: AssistantTurn, currentModel: string): ModelMessage[] {
  const isReplayable = transcript && model === currentModel && transcript.length < MAX_LENGTH / 2;
  return isReplayable ? (JSON.parse(transcript) as ModelMessage[]) : [{ role: 'assistant', content: reply }];
}

function latestTurns(sessionId: string): Promise<AssistantTurn[]> {
  return db().assistantTurn.findMany({
    where: { sessionId, status: { not: 'running' } },
    orderBy: { id: 'desc' },
    take: MAX_TURNS,
  });
}

/**
 * Returns the latest turns that fit. Each is kept whole, so that no tool call is separated from its result or its
 * reasoning.
 */
export async function historyOf(sessionId: string, model: string): Promise<ModelMessage[]> {
  const history: ModelMessage[] = [];
  let length = 0;
  for (const turn of await latestTurns(sessionId)) {
    const messages: ModelMessage[] = [{ role: 'user', content: turn.text }, ...replyOf(turn, model)];
    length += JSON.stringify(messages).length;
    if (length > MAX_LENGTH) break;
    history.unshift(...messages);
  }
  return history;
}

/**
 * The other items lose their ids too, because OpenAI refuses an item that it recognises without the reasoning that led
 * to it.
 */
export function withoutReasoning(messages: ModelMessage[]): ModelMessage[] {
  return messages.map((message) => {
    if (message.role !== 'assistant' || typeof message.content === 'string') return message;
    const content = message.content.flatMap((part) => {
      if (part.type !== 'text' && part.type !== 'tool-call') return [];
      return { ...part, providerOptions: { openai: { ...part.providerOptions?.openai, itemId: undefined } } };
    });
    return { ...message, content };
  });
}

/** Removes the reasoning from a chat's stored history, so that no later turn is refused for it. */
export async function forgetReasoning(sessionId: string): Promise<void> {
  for (const { id, transcript } of await latestTurns(sessionId)) {
    if (!transcript) continue;
    const messages = withoutReasoning(JSON.parse(transcript) as ModelMessage[]);
    await db().assistantTurn.updateMany({ where: { id }, data: { transcript: JSON.stringify(messages) } });
  }
}
