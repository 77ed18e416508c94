const PARAMETERS = [
  'model',
  'input',
  'instructions',
  'tools',
  'tool_choice',
  'stream',
  'store',
  'include',
  'max_output_tokens',
  'reasoning',
  'text',
  'metadata',
];
const NAME = /^[\w-]{1,64}$/;

function faultInItem(item, index, input) {
  const sameCall = (type) => (other) => other.type === type && other.call_id === item.call_id;
  switch (item.type ?? 'message') {
    case 'function_call':
      if (!NAME.test(item.name) || typeof item.arguments !== 'string') return 'Invalid function call';
      return !input.slice(index).some(sameCall('function_call_output')) && 'No tool output found for function call';
    case 'function_call_output':
      return !input.slice(0, index).some(sameCall('function_call')) && 'No tool call found for function call output';
    case 'reasoning': {
      const next = input[index + 1];
      if (!item.encrypted_content) return 'Items are not persisted when store is false';
      return (
        next?.role !== 'assistant' &&
        !['function_call', 'reasoning'].includes(next?.type) &&
        'Reasoning lacks its following item'
      );
    }
    case 'message': {
      const expected = item.role === 'assistant' ? 'output_text' : 'input_text';
      return (
        Array.isArray(item.content) &&
        item.content.some(({ type }) => type !== expected) &&
        `Content must be ${expected}`
      );
    }
    default:
      return `Unknown or unstored item: ${item.type}`;
  }
}

/** Why OpenAI would refuse this request, going by its published types. Also refuses one that OpenAI would keep. */
export function faultIn(request, body, reasoningOf: Map<string, string>): string | undefined {
  if (request.url !== '/v1/responses') return `No such route: ${request.url}`;
  if (!request.headers.authorization?.startsWith('Bearer ')) return 'No API key';
  const unknown = Object.keys(body).find((name) => !PARAMETERS.includes(name));
  if (unknown) return `Unknown parameter: ${unknown}`;
  if (!body.model || body.store !== false) return 'Needs a model, and store: false';
  const badTool = body.tools.find(({ name = '', parameters, strict }) => {
    const isLoose =
      parameters?.additionalProperties !== false ||
      parameters.required?.length !== Object.keys(parameters.properties).length;
    return !NAME.test(name) || parameters?.type !== 'object' || (strict && isLoose);
  });
  if (badTool) return `Invalid tool: ${badTool.name}`;
  const metadata = Object.entries(body.metadata ?? {});
  if (
    metadata.length > 16 ||
    metadata.some(([key, value]) => key.length > 64 || typeof value !== 'string' || value.length > 512)
  )
    return 'Invalid metadata';
  const ids = body.input.map(({ id }) => id);
  const orphan = ids.find((id) => reasoningOf.has(id) && !ids.includes(reasoningOf.get(id)));
  if (orphan) return `Item ${orphan} was provided without its required reasoning item`;
  return body.input.map(faultInItem).find(Boolean);
}
