'use client';

import { Check, ChevronsUpDown, Plus } from 'lucide-react';
import { usePathname } from 'next/navigation';
import type { ReactNode } from 'react';
import { landingPath } from '#components/account/landing.ts';
import { leaveFor } from '#components/account/leave-for.ts';
import { Avatar } from '#components/ui/avatar.tsx';
import { Menu, MenuGroup, MenuItem, MenuSeparator } from '#components/ui/menu.tsx';
import { isPlatformStaff, ROLE_NAMES } from '#lib/accounts/roles.ts';
import type { ActorTeam } from '#lib/core/caller.ts';
import { rememberTeam } from './team-cookie.ts';

export function TeamSwitcher({ team, teams }: { team: ActorTeam; teams: ActorTeam[] }): ReactNode {
  const [, section] = usePathname().split('/');

  function switchTo(next: ActorTeam): void {
    rememberTeam(next.id);
    const hasSameSections = !isPlatformStaff([team, next]);
    // To the top of the section, since the record on screen belongs to the team being left.
    void leaveFor(hasSameSections ? `/${section}` : landingPath([next]));
  }

  return (
    <Menu
      align="start"
      trigger={
        <button
          type="button"
          className="flex min-h-11 min-w-0 items-center gap-2.5 rounded-lg px-1.5 text-left hover:bg-ink/5"
        >
          <Avatar name={team.name} colour={team.colour} square />
          <span className="min-w-0 grow leading-tight">
            <span className="sr-only">Switch brewery: </span>
            <span className="block truncate text-sm font-semibold">{team.name}</span>{' '}
            <span className="block text-xs text-muted">{ROLE_NAMES[team.role]}</span>
          </span>
          <ChevronsUpDown aria-hidden className="size-4 text-muted" />
        </button>
      }
    >
      <MenuGroup label="Your teams">
        {teams.map((one) => (
          <MenuItem key={one.id} onClick={() => one.id !== team.id && switchTo(one)}>
            <Avatar name={one.name} colour={one.colour} size="sm" square />
            <span className="grow truncate">{one.name}</span>
            {one.id === team.id && <Check role="img" aria-label="Current" />}
          </MenuItem>
        ))}
      </MenuGroup>
      <MenuSeparator />
      <MenuItem href="/new-brewery">
        <Plus aria-hidden />
        New brewery
      </MenuItem>
    </Menu>
  );
}
