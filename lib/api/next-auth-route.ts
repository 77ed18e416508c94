import NextAuth from 'next-auth';
import { NextRequest } from 'next/server';
import { nextAuthOptions } from '#lib/accounts/next-auth-options.ts';
import type { AppError } from '#lib/core/errors.ts';
import { apiHandler, unknownRoute, type RouteHandler } from './handler.ts';
import { limitBody } from './read-body.ts';

type Handler = RouteHandler<{ nextauth: string[] }>;

const ACTIONS = ['callback', 'csrf', 'error', 'providers', 'session', 'signin', 'signout', '_log'];

const handleAction: Handler = apiHandler('next-auth', async (request, context) => {
  const { url, method, headers } = request;
  // next-auth would read a body of any size.
  const body = method === 'POST' ? await limitBody(request).text() : null;
  let limited: AppError | undefined;
  const options = nextAuthOptions((refusal) => (limited = refusal));
  const reply = (await NextAuth(new NextRequest(url, { method, headers, body }), context, options)) as Response;
  if (!limited) return reply;
  // next-auth answers every refusal with 401. Its body stays, because its client reads the message there.
  reply.headers.set('Retry-After', String(limited.retryAfterSeconds));
  return new Response(reply.body, { status: 429, headers: reply.headers });
});

export const handleNextAuth: Handler = async (request, context) => {
  const [action = ''] = (await context.params).nextauth;
  return (ACTIONS.includes(action) ? handleAction : unknownRoute)(request, context);
};
