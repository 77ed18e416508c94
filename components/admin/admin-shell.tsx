import type { ReactNode } from 'react';
import { landingPath } from '#components/account/landing.ts';
import { Logo, LogoMark } from '#components/brand/logo.tsx';
import { KeepFocus } from '#components/ui/keep-focus.tsx';
import { Link } from '#components/ui/link.tsx';
import type { Actor, ActorTeam } from '#lib/core/caller.ts';
import { AccountMenu } from './account-menu.tsx';
import { loadFeatures } from './load-features.ts';
import { NavList, TabBar, type NavLink } from './nav-links.tsx';
import { navigationFor } from './navigation.ts';
import { TeamSwitcher } from './team-switcher.tsx';

interface AdminShellProps {
  actor: Actor;
  team: ActorTeam;
  /** Buttons for the header, beside the account menu. */
  tools?: ReactNode;
  children: ReactNode;
}

async function linksFor(actor: Actor, team: ActorTeam): Promise<NavLink[]> {
  const uses = await loadFeatures(team.id);
  return Promise.all(
    navigationFor(actor, team).map(async ({ label, href, icon: Icon, group, needs, badge }) => ({
      label,
      href,
      icon: <Icon aria-hidden />,
      group,
      isUnused: needs !== undefined && !uses[needs],
      badge: badge && { meaning: badge.meaning, count: await badge.count(team) },
    })),
  );
}

/** `--tab-bar-height` is the room that the phone's tab bar takes, for anything that sticks to the bottom. */
export async function AdminShell({ actor, team, tools, children }: AdminShellProps): Promise<ReactNode> {
  const links = await linksFor(actor, team);
  return (
    <div className="flex min-h-[calc(100dvh-var(--banner-height))] [--tab-bar-height:calc(4rem+1px+env(safe-area-inset-bottom))] lg:[--tab-bar-height:0px] xl:has-data-[assistant=open]:pr-88">
      <div className="w-52 shrink-0 border-r bg-sunken/50 max-lg:hidden print:hidden rail:w-15">
        <nav aria-label="Admin" className="sticky top-0 max-h-dvh overflow-y-auto px-3 pb-4">
          <Link href={landingPath([team])} className="mb-2 flex h-14 items-center rounded-lg px-1.5 -outline-offset-2">
            <Logo className="rail:sr-only" />
            <LogoMark className="-mx-1 hidden rail:block" />
          </Link>
          <NavList links={links} />
        </nav>
      </div>
      <div className="min-w-0 grow">
        <header className="border-b print:hidden">
          <div className="mx-auto flex h-14 max-w-6xl items-center justify-between gap-1 px-2.5 sm:px-6.5">
            <div className="flex min-w-0">
              <TeamSwitcher team={team} teams={actor.teams} />
            </div>
            <div className="flex shrink-0 items-center sm:gap-1">
              {tools}
              <AccountMenu name={actor.name} email={actor.email} />
            </div>
          </div>
        </header>
        {/* Keyed, so that a form filled in for one team is never saved to another. */}
        <main
          id="main"
          key={team.id}
          className="mx-auto max-w-6xl px-4 pt-5 pb-[calc(var(--tab-bar-height)+3rem)] sm:px-8 sm:pt-6"
        >
          {children}
        </main>
      </div>
      <TabBar links={links} />
      <KeepFocus />
    </div>
  );
}
