import { createOpenAI } from '@ai-sdk/openai';
import { jsonSchema, streamText, type AssistantContent, type ModelMessage, type ToolSet } from 'ai';
import { z } from 'zod';
import { TOOLS } from '#lib/assistant/tools/toolbox.ts';
import type { ModelConfig } from '#lib/core/config.ts';

const MAX_OUTPUT_TOKENS = 8000;

type Part = Exclude<AssistantContent, string>[number];

export interface Step {
  /** This is the model's output, in the form in which the next request must send it back. */
  content: Part[];
  text: string;
  calls: { toolCallId: string; toolName: string; input: unknown }[];
  isCutOff: boolean;
  inputTokens: number;
  outputTokens: number;
}

interface Question {
  instructions: string;
  messages: ModelMessage[];
  /** This is sent as metadata, so that a request in OpenAI's logs can be matched with its turn. */
  messageId?: string;
  signal: AbortSignal;
  onText?: (text: string) => void;
}

// The tools have no `execute`, so the SDK runs nothing. We run a call only once its whole step has arrived.
const tools: ToolSet = Object.fromEntries(
  [...TOOLS].map(([name, { description, input }]) => [
    name,
    { description, inputSchema: jsonSchema(z.toJSONSchema(input, { io: 'input', target: 'draft-7' }) as object) },
  ]),
);

const outputItem = z.object({
  type: z.string(),
  content: z.array(z.object({ text: z.string().optional(), refusal: z.string().nullish() })).nullish(),
});
const rawEvent = z.object({
  type: z.string(),
  item: outputItem.optional(),
  response: z.object({ output: z.array(outputItem).nullish() }).optional(),
});

function textOf(items: z.output<typeof outputItem>[]): string {
  return items
    .flatMap(({ type, content }) =>
      type === 'message' ? (content ?? []).map(({ text, refusal }) => text ?? refusal) : [],
    )
    .join('');
}

// OpenAI refuses a history that holds a call with any other kind of name.
const safeName = (name: string): string => name.replace(/[^\w-]/g, '_').slice(0, 64) || 'unnamed';

/** Keeps only the parts that can be sent back as history. OpenAI refuses reasoning that has nothing after it. */
function replayable(parts: Part[]): Part[] {
  const kept = parts
    .filter((part) => part.type !== 'text' || part.text.trim())
    .map((part) => (part.type === 'tool-call' ? { ...part, toolName: safeName(part.toolName) } : part));
  return kept.slice(0, kept.findLastIndex(({ type }) => type !== 'reasoning') + 1);
}

/**
 * Wraps fetch so that we can end the stream. The SDK reads until the connection closes, which a server or proxy may
 * delay after the last event.
 */
function endableFetch(): { fetch: typeof fetch; end: () => void } {
  let body: TransformStreamDefaultController<Uint8Array> | undefined;
  return {
    async fetch(url, init) {
      const response = await fetch(url, init);
      const relay = new TransformStream<Uint8Array, Uint8Array>({ start: (controller) => void (body = controller) });
      return new Response(response.body?.pipeThrough(relay), response);
    },
    end: () => body?.terminate(),
  };
}

/** Makes one request to the Responses API. It throws unless the reply arrives whole. */
export async function askModel(
  model: ModelConfig,
  { instructions, messages, messageId, signal, onText }: Question,
): Promise<Step> {
  const upstream = endableFetch();
  const provider = createOpenAI({ apiKey: model.apiKey ?? 'none', baseURL: model.baseUrl, fetch: upstream.fetch });
  const result = streamText({
    model: provider.responses(model.name),
    instructions,
    messages,
    tools,
    providerOptions: { openai: { store: false, metadata: messageId ? { messageId } : undefined } },
    maxOutputTokens: MAX_OUTPUT_TOKENS,
    // Someone is waiting, and the command bar answers sooner than a retry would.
    maxRetries: 0,
    abortSignal: signal,
    // We need the raw events, because the SDK drops text that came without deltas and treats a cut stream as finished.
    include: { rawChunks: true },
    onError: () => undefined,
  });
  const calls: Step['calls'] = [];
  let streamed = '';
  let whole = '';
  let ending: string | undefined;
  for await (const part of result.stream) {
    if (part.type === 'error') throw part.error;
    if (part.type === 'tool-call')
      calls.push({ toolCallId: part.toolCallId, toolName: safeName(part.toolName), input: part.input });
    if (part.type === 'text-delta' && part.text) {
      streamed += part.text;
      onText?.(part.text);
    }
    const event = part.type === 'raw' ? rawEvent.safeParse(part.rawValue).data : undefined;
    if (event?.type === 'response.output_item.done' && event.item) whole += textOf([event.item]);
    if (event?.type === 'response.completed' || event?.type === 'response.incomplete') {
      ending = event.type;
      whole ||= textOf(event.response?.output ?? []);
      upstream.end();
    }
  }
  signal.throwIfAborted();
  if (!ending) throw new Error("The model's reply was cut short.");

  const [replies, { inputTokens = 0, outputTokens = 0 }] = await Promise.all([result.responseMessages, result.usage]);
  const parts = replies.flatMap(({ role, content }) => (role === 'assistant' && Array.isArray(content) ? content : []));
  if (!streamed && whole) {
    onText?.(whole);
    parts.push({ type: 'text', text: whole });
  }
  return {
    content: replayable(parts),
    text: (streamed || whole).trim(),
    calls,
    isCutOff: ending === 'response.incomplete',
    inputTokens,
    outputTokens,
  };
}
