import type { ReactNode } from 'react';
import { ButtonLink } from '#components/ui/button.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { plural } from '#lib/core/format.ts';

export function NoEmailNotice({ count }: { count: number }): ReactNode {
  if (count === 0) return null;
  return (
    <Notice
      tone="warning"
      action={
        <ButtonLink href="/debtors?show=no_email" variant="secondary" size="sm">
          See who
        </ButtonLink>
      }
    >
      {plural(count, 'overdue client has', 'overdue clients have')} no email address, so no reminder can reach them.
    </Notice>
  );
}
