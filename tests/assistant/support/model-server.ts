import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { faultIn } from './request-rules.ts';

let made = 0;

export const text = (words: string) => ({
  type: 'message',
  id: `msg_${++made}`,
  role: 'assistant',
  status: 'completed',
  content: [{ type: 'output_text', text: words, annotations: [] }],
});

export const call = (name: string, input: object | string = {}) => ({
  type: 'function_call',
  id: `fc_${++made}`,
  call_id: `call_${made}`,
  name,
  arguments: typeof input === 'string' ? input : JSON.stringify(input),
  status: 'completed',
});

export const reasoning = () => ({
  type: 'reasoning',
  id: `rs_${++made}`,
  summary: [],
  encrypted_content: `sealed-${made}`,
});

const response = { id: 'resp_1', object: 'response', created_at: 1, model: 'scripted' };

export const opening = [
  { type: 'response.created', response },
  { type: 'response.in_progress', response },
];

export function ending(output, type = 'response.completed') {
  const incomplete_details = type === 'response.incomplete' ? { reason: 'max_output_tokens' } : null;
  return {
    type,
    response: {
      ...response,
      output,
      incomplete_details,
      usage: { input_tokens: 100, output_tokens: 10, total_tokens: 110 },
    },
  };
}

export function eventsOf(item, output_index = 0) {
  const at = { item_id: item.id, output_index };
  const deltas = {
    message: () =>
      item.content[0].text.split(/(?<= )/).map((delta) => ({ type: 'response.output_text.delta', ...at, delta })),
    function_call: () => [{ type: 'response.function_call_arguments.delta', ...at, delta: item.arguments }],
    reasoning: () => [],
  }[item.type]();
  return [
    { type: 'response.output_item.added', output_index, item: { ...item, content: [], arguments: '' } },
    ...deltas,
    { type: 'response.output_item.done', output_index, item },
  ];
}

/** A whole, well-formed reply. */
export const reply = (...items) => ({ events: [...opening, ...items.flatMap(eventsOf), ending(items)] });

/**
 * A scripted Responses API on loopback. Each request takes the next reply: `{events, hang?}` or `{status, code?, message?}`.
 * A request that OpenAI would refuse gets a 400, and is noted in `faults`. Reasoning whose id is in `unreadable` is
 * refused for as long as it is sent, as it is after a change of organisation.
 */
export async function startModelServer(embed = (_text: string) => [1, 0]) {
  const state = { script: [], requests: [], embedded: [], faults: [], hanging: 0, unreadable: [] };
  // The reasoning that led to each item, by the item's id.
  const reasoningOf = new Map();
  const server = createServer(async (request, out) => {
    const body = await json(request);
    const answer = (status, value) =>
      void out.writeHead(status, { 'Content-Type': 'application/json' }).end(JSON.stringify(value));
    const refuse = (status, message, code = null) =>
      answer(status, { error: { message, type: 'error', param: null, code } });
    if (request.url === '/v1/embeddings') {
      state.embedded.push(...body.input);
      return answer(200, { data: body.input.map((input, index) => ({ index, embedding: embed(input) })) });
    }
    state.requests.push(body);
    const fault = faultIn(request, body, reasoningOf);
    if (fault) state.faults.push(fault);
    const sealed = body.input.find(({ id }) => state.unreadable.includes(id));
    if (sealed)
      return refuse(
        400,
        `The encrypted content for item ${sealed.id} could not be verified.`,
        'invalid_encrypted_content',
      );
    const next = fault ? { status: 400 } : (state.script.shift() ?? { status: 500 });
    if (next.status) return refuse(next.status, fault ?? next.message ?? 'Scripted failure', next.code);
    const [first, ...rest] = next.events.at(-1)?.response?.output ?? [];
    if (first?.type === 'reasoning') for (const { id } of rest) reasoningOf.set(id, first.id);
    out.writeHead(200, { 'Content-Type': 'text/event-stream' });
    next.events.forEach((event, sequence_number) =>
      out.write(`event: ${event.type}\ndata: ${JSON.stringify({ ...event, sequence_number })}\n\n: ping\n\n`),
    );
    if (!next.hang) return void out.end();
    state.hanging++;
    out.on('close', () => state.hanging--);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return Object.assign(state, {
    url: `http://127.0.0.1:${server.address().port}/v1`,
    will: (...replies) => void state.script.push(...replies),
    /** What the latest tool call gave the model. */
    lastResult: () =>
      JSON.parse(state.requests.at(-1).input.findLast(({ type }) => type === 'function_call_output').output),
    async close() {
      server.closeAllConnections();
      await once(server.close(), 'close');
    },
  });
}
