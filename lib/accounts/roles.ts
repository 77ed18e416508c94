import type { ActorTeam } from '#lib/core/caller.ts';

type Roles = Pick<ActorTeam, 'role' | 'teamRole'>;

export const ROLE_NAMES: Record<Roles['role'], string> = { owner: 'Owner', admin: 'Admin', member: 'Read-only' };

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
