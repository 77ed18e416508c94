import type { MemberRole, TeamRole } from '#prisma/client/enums.ts';

export interface ActorTeam {
  id: string;
  slug: string;
  name: string;
  colour: string;
  timeZone: string;
  role: MemberRole;
  teamRole: TeamRole;
}

/** An actor is the signed-in user. It is read afresh for each request. */
export interface Actor {
  id: string;
  email: string;
  name: string;
  /**
   * This is set when a team's API token is calling. `id` and `email` are then its creator's, and `teams` holds that
   * team alone.
   */
  apiTokenId: string | null;
  /** An API token's scopes. With none, only its role limits it. */
  scopes?: string[];
  teams: ActorTeam[];
  /** The sign-in that is calling. An API token has none. */
  sessionId?: string;
  /** This is set for platform staff who must turn on two-step sign-in. `teams` lacks the platform's until they do. */
  needsTwoStep?: boolean;
}

export interface Caller {
  actor: Actor | null;
  cookie(name: string): string | undefined;
  /** This takes effect only in an API reply, because a page cannot set cookies. */
  setCookie(name: string, value: string, maxAgeSeconds: number): void;
}

/** Makes a caller that has no browser, and so no cookies. */
export function callerFor(actor: Actor | null): Caller {
  return { actor, cookie: () => undefined, setCookie: () => undefined };
}
