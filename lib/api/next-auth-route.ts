import NextAuth from 'next-auth';
import { NextRequest } from 'next/server';
import { nextAuthOptions } from '#lib/accounts/next-auth-options.ts';
import type { AppError } from '#lib/core/errors.ts';
import { withRequestContext } from '#lib/core/request-context.ts';
import { contextOf } from './authenticate.ts';
import { handleApi } from './dispatch.ts';
import { errorReply } from './error-reply.ts';
import { fromWebRequest, toWebResponse } from './messages.ts';
import { readText } from './read-body.ts';

const ACTIONS = ['callback', 'csrf', 'error', 'providers', 'session', 'signin', 'signout', '_log'];

export async function handleNextAuth(
  request: NextRequest,
  context: { params: Promise<{ nextauth: string[] }> },
): Promise<Response> {
  const [action = ''] = (await context.params).nextauth;
  if (!ACTIONS.includes(action)) return handleApi(request);
  try {
    // next-auth would read a body of any size.
    const { url, method, headers } = request;
    const bounded =
      method === 'POST'
        ? new NextRequest(url, { method, headers, body: await readText(fromWebRequest(request)) })
        : request;
    let limited: AppError | undefined;
    const options = nextAuthOptions((refusal) => (limited = refusal));
    const reply = (await withRequestContext(contextOf(headers), () => NextAuth(bounded, context, options))) as Response;
    if (!limited) return reply;
    // next-auth answers every refusal with 401. Its body stays, because its client reads the message there.
    reply.headers.set('Retry-After', String(limited.retryAfterSeconds));
    return new Response(reply.body, { status: 429, headers: reply.headers });
  } catch (error) {
    return toWebResponse(errorReply(error));
  }
}
