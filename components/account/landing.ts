import { isPlatformStaff } from '#lib/accounts/roles.ts';
import type { ActorTeam } from '#lib/core/caller.ts';

export const STAFF_HOME = '/dashboard';

/** Where someone starts when they asked for no page in particular. */
export function landingPath(teams: ActorTeam[]): string {
  if (isPlatformStaff(teams)) return '/platform';
  return teams.length > 0 ? STAFF_HOME : '/shop';
}

const OWN_ORIGIN = 'http://brewski.invalid';

/** A `?next=` value, if a browser would keep it on this site. */
export function safeNextPath(next: string | string[] | undefined): string | undefined {
  if (typeof next !== 'string' || !next.startsWith('/')) return undefined;
  const url = URL.parse(next, OWN_ORIGIN);
  // "/.//host" resolves to the path "//host", which would leave the site when followed.
  if (url?.origin !== OWN_ORIGIN || url.pathname.startsWith('//')) return undefined;
  // Next adds this to the address of a page that it fetches in the background.
  if (url.searchParams.has('_rsc')) url.searchParams.delete('_rsc');
  return url.pathname + url.search + url.hash;
}

export function withNext(path: string, next: string | undefined): string {
  return next ? `${path}?next=${encodeURIComponent(next)}` : path;
}
