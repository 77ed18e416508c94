import type { ActorTeam } from '#lib/core/caller.ts';

type Roles = Pick<ActorTeam, 'role' | 'teamRole'>;

export const ROLE_NAMES: Record<Roles['role'], string> = { owner: 'Owner', admin: 'Admin', member: 'Read-only' };

/** Its members can look at /platform and change nothing. It is made when the first of them is invited. */
export const SUPPORT_TEAM = { name: 'Platform Support', role: 'support', colour: '#2E2A27' } as const;

export function canManage({ role }: Pick<Roles, 'role'>): boolean {
  return role === 'owner' || role === 'admin';
}

export function isPlatformStaff(teams: Roles[]): boolean {
  return teams.some(({ teamRole }) => teamRole === 'su' || teamRole === 'support');
}

export function isSuperUser(teams: Roles[]): boolean {
  return teams.some((team) => team.teamRole === 'su' && canManage(team));
}

/** Returns the roles that a member may give. They may also change or remove anyone who holds one of these roles. */
export function rolesGrantedBy({ role }: Pick<Roles, 'role'>): Roles['role'][] {
  if (role === 'member') return [];
  return role === 'owner' ? ['member', 'admin', 'owner'] : ['member', 'admin'];
}
