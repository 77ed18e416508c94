export const MAX_MESSAGE_LENGTH = 4000;

const FORM_ROUTES = { new_beer: '/beers/new', new_group: '/groups/new', new_order: '/orders/new' } as const;

export type Action =
  | { type: 'navigate'; route: string }
  | { type: 'start_ui_flow'; target: keyof typeof FORM_ROUTES; prefill: Record<string, string | number> };

interface Usage {
  inputTokens: number;
  outputTokens: number;
  totalTokens: number;
}

export type FrameBody =
  | { type: 'ack'; enqueued: true }
  | { type: 'echo'; text: string }
  | { type: 'status'; status: 'processing' }
  | { type: 'delta'; text: string; activity?: string }
  | { type: 'action'; action: Action }
  | { type: 'confirm'; confirmationId: string; summary: string; label: string }
  | { type: 'error'; message: string }
  | { type: 'complete'; text: string; usage: Usage };

export type Frame = FrameBody & { messageId: string };

export function routeOf(action: Action): string {
  if (action.type === 'navigate') return action.route;
  const query = new URLSearchParams(Object.entries(action.prefill).map(([name, value]) => [name, String(value)]));
  return FORM_ROUTES[action.target] + (query.size > 0 ? `?${query}` : '');
}

/** Parses the server-sent events of a turn's reply. It handles only the form that this server writes. */
export async function* readFrames(response: Response): AsyncGenerator<Frame> {
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = '';
  for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
    const lines = (unfinished + chunk.value).split('\n');
    unfinished = lines.pop() ?? '';
    for (const line of lines) if (line.startsWith('data: ')) yield JSON.parse(line.slice('data: '.length)) as Frame;
  }
}
