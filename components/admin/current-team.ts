import { cookies, headers } from 'next/headers';
import { notFound, redirect } from 'next/navigation';
import { cache } from 'react';
import { signedInActor } from '#lib/api/pages.ts';
import type { ActorTeam } from '#lib/core/caller.ts';
import { TEAM_COOKIE } from './team-cookie.ts';

/** Someone with no team is asked to make one, unless a link brought them to their own order or to staff's pages. */
async function turnAway(): Promise<never> {
  const path = (await headers()).get('x-brewski-path') ?? '';
  if (path.startsWith('/platform')) notFound();
  redirect(path.startsWith('/orders/') ? `/shop${path}` : '/new-brewery');
}

/** The team that the admin is showing: the one last switched to, or else the user's first. */
export const currentTeam = cache(async (): Promise<ActorTeam> => {
  const { teams, needsTwoStep } = await signedInActor();
  if (needsTwoStep && teams.length === 0) redirect('/account');
  const chosen = (await cookies()).get(TEAM_COOKIE)?.value;
  return teams.find(({ id }) => id === chosen) ?? teams[0] ?? turnAway();
});
