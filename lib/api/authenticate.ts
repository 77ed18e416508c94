import { randomUUID } from 'node:crypto';
import { parse, serialize } from 'cookie';
import { actorForBearerToken } from '#lib/accounts/actors.ts';
import { actorForCookies, usesSecureCookies } from '#lib/accounts/browser-session.ts';
import type { Actor, Caller } from '#lib/core/caller.ts';
import { config } from '#lib/core/config.ts';
import { AppError } from '#lib/core/errors.ts';
import type { RequestContext } from '#lib/core/request-context.ts';
import { clientAddressOf } from './client-address.ts';

export interface HttpCaller extends Caller {
  cookiesToSet: string[];
}

/** A real deployment has one origin. The demo takes it from the Host header, which `isAllowedHost` has checked. */
export function originOf(headers: Headers): string {
  const { mode, appUrl } = config();
  const host = mode === 'demo' && headers.get('host');
  return (host && URL.parse(`http://${host}`)?.origin) || appUrl;
}

export function contextOf(headers: Headers): RequestContext {
  return {
    requestId: headers.get('x-request-id') ?? randomUUID(),
    origin: originOf(headers),
    clientAddress: clientAddressOf(headers),
    userAgent: headers.get('user-agent')?.slice(0, 300),
  };
}

async function bearerActor(authorization: string): Promise<Actor> {
  const token = /^Bearer +(\S+)$/i.exec(authorization)?.[1];
  const actor = token ? await actorForBearerToken(token) : null;
  if (!actor) throw new AppError('unauthorized', 'That access token is not valid, or has expired.');
  return actor;
}

// A proxy's own Basic credentials also arrive in this header, and are not ours to judge.
function bearerOf(headers: Headers): string | null {
  const authorization = headers.get('authorization');
  return authorization && /^Bearer\b/i.test(authorization) ? authorization : null;
}

/** `cookiesToSet` may hold what earlier operations of the same request have set, and this caller then sees those. */
export async function authenticate(headers: Headers, cookiesToSet: string[] = []): Promise<HttpCaller> {
  const justSet = cookiesToSet.map((cookie) => parse(cookie.replace(/;.*/, '')));
  const cookies = Object.assign(parse(headers.get('cookie') ?? ''), ...justSet) as ReturnType<typeof parse>;
  const bearer = bearerOf(headers);
  return {
    actor: bearer ? await bearerActor(bearer) : await actorForCookies(cookies),
    cookiesToSet,
    cookie: (name) => cookies[name],
    setCookie(name, value, maxAge) {
      const secure = usesSecureCookies();
      cookiesToSet.push(serialize(name, value, { maxAge, secure, path: '/', httpOnly: true, sameSite: 'lax' }));
    },
  };
}

/** A browser attaches cookies to any site's request, and says which site that was. Programs send neither header. */
export function refuseCrossSiteWrite({ method, headers }: Request): void {
  if (method === 'GET' || method === 'HEAD' || bearerOf(headers)) return;
  const origin = headers.get('origin');
  const isOwn = origin
    ? origin === originOf(headers)
    : !/^(cross|same)-site$/.test(headers.get('sec-fetch-site') ?? '');
  if (!isOwn) throw new AppError('forbidden', 'This request came from another site.');
}
