import type { ReactNode } from 'react';
import { ButtonLink } from '#components/ui/button.tsx';
import type { SearchParams } from '#lib/api/pages.ts';
import { AuthCard } from './auth-card.tsx';

export async function tokenIn(searchParams: Promise<SearchParams>): Promise<string> {
  const { token } = await searchParams;
  return typeof token === 'string' ? token : '';
}

export function DeadLink({ why, href, action }: { why: string; href: string; action: string }): ReactNode {
  return (
    <AuthCard title="This link no longer works" description={why}>
      <ButtonLink href={href} size="lg" className="w-full">
        {action}
      </ButtonLink>
    </AuthCard>
  );
}
