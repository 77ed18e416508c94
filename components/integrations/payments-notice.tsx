'use client';

import { usePathname } from 'next/navigation';
import type { ReactNode } from 'react';
import { ButtonLink } from '#components/ui/button.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { canManage, isPlatformStaff } from '#lib/accounts/roles.ts';
import type { ActorTeam } from '#lib/core/caller.ts';
import type { ConnectAccount } from '#lib/payments/connect/status.ts';
import { STRIPE_STATES } from './stripe-states.ts';

/** On every admin page of a brewery that cannot take payments, but for those that already say so. */
export function PaymentsNotice({ team, state }: { team: ActorTeam; state: ConnectAccount['state'] }): ReactNode {
  const pathname = usePathname();
  const isSaid = pathname === '/integrations' || (pathname === '/dashboard' && state !== 'off');

  if (state === 'active' || isPlatformStaff([team]) || isSaid) return null;
  return (
    <Notice
      tone="warning"
      className="mb-6 print:hidden"
      action={
        <ButtonLink href="/integrations" variant="secondary" size="sm">
          {(canManage(team) && STRIPE_STATES[state].action) || 'See why'}
        </ButtonLink>
      }
    >
      {team.name} cannot take payments, so clients cannot order yet.
    </Notice>
  );
}
