import { SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { ButtonLink } from '#components/ui/button.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';

export default function AdminNotFound(): ReactNode {
  return (
    <EmptyState
      icon={<SearchX />}
      title="We can’t find that page"
      description="The link may be wrong, or it may be for a team or a role that is not yours."
      action={
        <ButtonLink href="/" variant="secondary">
          Back to the start
        </ButtonLink>
      }
    />
  );
}
