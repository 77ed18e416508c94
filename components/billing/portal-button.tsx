'use client';

import type { ComponentProps, ReactNode } from 'react';
import { leaveFor } from '#components/account/leave-for.ts';
import { Button } from '#components/ui/button.tsx';
import { useAction } from '#components/ui/use-action.ts';
import { api } from '#lib/api/client.ts';
import { returnPath } from './types.ts';

/** Opens Stripe's customer portal. */
export function PortalButton({ teamId, ...button }: { teamId: string } & ComponentProps<typeof Button>): ReactNode {
  const { run, pending } = useAction(async () =>
    leaveFor((await api.createPortalSession({ teamId, returnUrl: returnPath('portal') })).url),
  );
  return <Button variant="secondary" {...button} pending={pending} onClick={() => run()} />;
}
