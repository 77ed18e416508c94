import { finishesWithin } from '#lib/core/wait.ts';

const LINGER_MS = 15_000;
const SILENCE_MS = 2000;

/** Reads a body and drops it. It gives up on a client that has stopped sending, or that goes on for too long. */
async function discard(body: ReadableStream<Uint8Array>): Promise<void> {
  const reader = body.getReader();
  const deadline = performance.now() + LINGER_MS;
  while (performance.now() < deadline) {
    const chunk = reader.read();
    if (!(await finishesWithin(chunk, SILENCE_MS)) || (await chunk).done) return;
  }
  await reader.cancel();
}

/**
 * Lets an early refusal, such as a 413, reach a client that is still sending. Many clients read nothing until they
 * have written everything, and closing a socket that has unread data resets it, which loses the reply.
 */
export function discardUnreadBody(request: Request, refusal: Response): Response {
  if (!request.body || request.body.locked) return refusal;
  const discarded = discard(request.body).catch(() => undefined);
  if (!refusal.body || request.headers.get('connection')?.toLowerCase() !== 'close') return refusal;
  // This connection closes as soon as the reply ends, so the reply is sent at once and ended later.
  return new Response(refusal.body.pipeThrough(new TransformStream({ flush: () => discarded })), refusal);
}
