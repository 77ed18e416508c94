import type { Actor, ActorTeam } from '#lib/core/caller.ts';
import { AppError, fieldError, notFound } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { requireActor, type Access } from '#lib/core/operation.ts';
import { canManage, isPlatformStaff, isSuperUser } from './roles.ts';
import { STAFF_NEED_TWO_STEP } from './two-step/messages.ts';

export type Rank = 'member' | 'manager' | 'owner';

export interface TeamGrant {
  actor: Actor;
  team: ActorTeam;
}

const WHO: Record<Rank, string> = { member: 'Any member', manager: 'An owner or admin', owner: 'An owner' };

export function requireTeam(actor: Actor, teamId: string, rank: Rank): ActorTeam {
  const team = actor.teams.find((one) => one.id === teamId);
  if (!team) throw new AppError('forbidden', 'That belongs to a team that you are not in.');
  if (rank === 'manager' && !canManage(team)) {
    throw new AppError('forbidden', 'Only an owner or admin of the team can do that.');
  }
  if (rank === 'owner' && team.role !== 'owner')
    throw new AppError('forbidden', 'Only an owner of the team can do that.');
  return team;
}

function userRule(who: string, isAllowed: (actor: Actor) => boolean): Access<unknown, { actor: Actor }> {
  return {
    who,
    needsSignIn: true,
    grant(caller) {
      const actor = requireActor(caller);
      if (isAllowed(actor)) return { actor };
      throw new AppError(
        'forbidden',
        actor.needsTwoStep ? STAFF_NEED_TWO_STEP : `This is only for: ${who.toLowerCase()}.`,
      );
    },
  };
}

export const signedIn = userRule('Any signed-in user', () => true);
export const platformStaff = userRule('Platform operators and support staff', ({ teams }) => isPlatformStaff(teams));
export const superUser = userRule('Platform operators', ({ teams }) => isSuperUser(teams));

/**
 * Builds the access rule for a record that belongs to one team. `findOwner` returns that team, or null when there is no
 * such record.
 */
export function ofOwningTeam<Needs>(
  rank: Rank,
  record: string,
  findOwner: (input: Needs) => Promise<{ teamId: string } | null>,
): Access<Needs, TeamGrant> {
  return {
    who: `${WHO[rank]} of the ${record === 'team' ? 'team' : `${record}'s team`}`,
    needsSignIn: true,
    admitsApiTokens: true,
    async grant(caller, input) {
      const actor = requireActor(caller);
      const owner = await findOwner(input);
      if (!owner) throw notFound(record);
      return { actor, team: requireTeam(actor, owner.teamId, rank) };
    },
  };
}

export const teamMember = ofOwningTeam('member', 'team', async (input: { teamId: string }) => input);
export const teamManager = ofOwningTeam('manager', 'team', async (input: { teamId: string }) => input);
export const teamOwner = ofOwningTeam('owner', 'team', async (input: { teamId: string }) => input);

export const optionalTeamId = id.optional().describe('May be left out by a caller who manages exactly one brewery');

/** This is `teamManager`, except that a caller who manages exactly one brewery need not name it. */
export const managerOfNamedOrOnlyTeam: Access<{ teamId?: string }, TeamGrant> = {
  ...teamManager,
  grant(caller, { teamId }) {
    if (teamId) return teamManager.grant(caller, { teamId });
    const actor = requireActor(caller);
    const [team, another] = actor.teams.filter((one) => one.teamRole === 'brewery' && canManage(one));
    if (!team) throw new AppError('forbidden', 'Only an owner or admin of a brewery can do that.');
    if (another) throw fieldError('teamId', 'You manage several breweries. Say which one this is for.');
    return { actor, team };
  },
};

/** Returns the same access rule, but closed to API tokens. */
export function withoutApiTokens<Needs, Grant>(access: Access<Needs, Grant>): Access<Needs, Grant> {
  return { ...access, admitsApiTokens: false };
}

/** This rule is for a list that shows the caller's own records, or a team's when the input names one. */
export const teamMemberOrSelf: Access<{ teamId?: string }, { actor: Actor }> = {
  who: 'Any signed-in user; with `teamId`, any member of that team',
  needsSignIn: true,
  admitsApiTokens: true,
  grant(caller, { teamId }) {
    const actor = requireActor(caller);
    if (teamId) requireTeam(actor, teamId, 'member');
    else if (actor.apiTokenId) throw new AppError('forbidden', 'An API token must name its team, with teamId.');
    return { actor };
  },
};
