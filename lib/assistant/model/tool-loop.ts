import type { ToolResultPart } from 'ai';
import { DRAFT_ORDER } from '#lib/assistant/tools/draft-order.ts';
import { callTool } from '#lib/assistant/turns/call-tool.ts';
import type { Turn } from '#lib/assistant/turns/turn.ts';
import type { ModelConfig } from '#lib/core/config.ts';
import { askModel, type Step } from './ask-model.ts';
import { forgetReasoning, historyOf, withoutReasoning } from './history.ts';
import { instructionsFor } from './instructions.ts';
import { isReasoningRefused } from './model-faults.ts';

export const MAX_STEPS = 8;

export interface Message {
  text: string;
  route?: string;
}

async function runCalls(turn: Turn, calls: Step['calls'], untold: Set<string>): Promise<ToolResultPart[]> {
  const results: ToolResultPart[] = [];
  // A draft goes first, because it bars the turn's other changes.
  const ordered = calls.toSorted((a, b) => Number(b.toolName === DRAFT_ORDER) - Number(a.toolName === DRAFT_ORDER));
  for (const { toolCallId, toolName, input } of ordered) {
    const { result, say } = await callTool(turn, toolName, input);
    untold.add(say);
    results.push({
      type: 'tool-result',
      toolCallId,
      toolName,
      output: { type: 'text', value: JSON.stringify(result) },
    });
  }
  return results;
}

/** Asks the model and runs its calls until it has answered, or a card is waiting. Throws when the model fails. */
export async function runToolLoop(turn: Turn, model: ModelConfig, { text, route }: Message): Promise<void> {
  const instructions = instructionsFor(turn.context, route);
  let history = await historyOf(turn.sessionId, model.name);

  function ask(): Promise<Step> {
    return askModel(model, {
      instructions,
      messages: [...history, { role: 'user', content: text }, ...turn.transcript],
      messageId: turn.id,
      signal: turn.context.signal,
      onText: (delta) => turn.write(delta),
    });
  }

  // Reasoning that OpenAI can no longer decrypt, as after a change of key, is refused for as long as it is sent.
  async function askWithoutReasoning(error: unknown): Promise<Step> {
    if (!isReasoningRefused(error)) throw error;
    await forgetReasoning(turn.sessionId);
    history = withoutReasoning(history);
    turn.transcript.splice(0, Infinity, ...withoutReasoning(turn.transcript));
    return ask();
  }

  // This holds what tools have done since the model last spoke. If it never speaks again, the user is shown these
  // texts.
  const unreported = new Set<string>();
  turn.model = model.name;
  try {
    for (let steps = 0; steps < MAX_STEPS; steps++) {
      const step = await ask().catch(askWithoutReasoning);
      turn.endParagraph();
      turn.tokens.inputTokens += step.inputTokens;
      turn.tokens.outputTokens += step.outputTokens;
      if (step.text) unreported.clear();
      const results = await runCalls(turn, step.calls, unreported);
      if (step.content.length > 0) turn.transcript.push({ role: 'assistant', content: step.content });
      if (results.length === 0) {
        if (!step.text && unreported.size === 0) throw new Error('The model answered with nothing.');
        if (step.text && step.isCutOff) turn.say('That answer was cut off before its end.');
        return;
      }
      turn.transcript.push({ role: 'tool', content: results });
      if (turn.calls.some(({ outcome }) => outcome === 'asked')) return;
    }
    unreported.add('That took more steps than one message allows, so I stopped there.');
  } finally {
    for (const paragraph of unreported) turn.say(paragraph);
  }
}
