// Runs before every page. The API is left out, because a proxy makes Next buffer each request's body.
import { type NextRequest, NextResponse } from 'next/server';
import { HOST_REFUSAL, isAllowedHost } from '#lib/api/hosts.ts';
import { config as settings } from '#lib/core/config.ts';
import { isDatabaseDown } from '#lib/core/database/database-down.ts';
import { pagePolicy } from '#lib/server/page-policy.ts';
import { unavailablePage } from '#lib/server/unavailable-page.ts';

export function proxy(request: NextRequest): Response {
  if (!isAllowedHost(request.headers))
    return Response.json({ message: HOST_REFUSAL, code: 'forbidden' }, { status: 403 });
  if (isDatabaseDown()) return unavailablePage();

  const policy = pagePolicy(settings(), process.env.NODE_ENV === 'development');
  const headers = new Headers(request.headers);
  // Next takes the nonce for its scripts from the request's header.
  headers.set('content-security-policy', policy);
  // A layout has no other way to learn which page was asked for.
  headers.set('x-brewski-path', request.nextUrl.pathname + request.nextUrl.search);
  return NextResponse.next({ request: { headers }, headers: { 'content-security-policy': policy } });
}

export const config = {
  matcher: [{ source: '/((?!api/|api$|stand-in/|_next/).*)', missing: [{ type: 'host', value: 'api\\..*' }] }],
};
