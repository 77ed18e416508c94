'use client';

import { usePathname, useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { useAction } from '#components/ui/use-action.ts';

type Subject = { slug: string } | { variantId: string };

async function save(subject: Subject, isWanted: boolean): Promise<void> {
  const { api } = await import('#lib/api/client.ts');
  if ('slug' in subject) await (isWanted ? api.followBrewery : api.unfollowBrewery)(subject);
  else await (isWanted ? api.setStockAlert : api.removeStockAlert)(subject);
}

interface ChoiceToggleProps {
  /** A brewery to follow, or a variant to wait for. */
  subject: Subject;
  /** Null for a guest, who is asked to sign in. */
  isOn: boolean | null;
  /** What to say once it has been turned on. */
  promise: string;
  size?: 'sm';
  children: ReactNode;
}

export function ChoiceToggle({ subject, isOn, promise, size, children }: ChoiceToggleProps): ReactNode {
  const router = useRouter();
  const pathname = usePathname();
  const toggle = useAction(() => save(subject, !isOn), { success: isOn ? undefined : promise });
  return (
    <Button
      variant="secondary"
      size={size}
      aria-pressed={Boolean(isOn)}
      pending={toggle.pending}
      className="aria-pressed:bg-accent-soft"
      onClick={() => (isOn === null ? router.push(`/sign-in?next=${encodeURIComponent(pathname)}`) : toggle.run())}
    >
      {children}
    </Button>
  );
}
