import type { ReactNode } from 'react';
import { ButtonLink } from '#components/ui/button.tsx';
import { Notice } from '#components/ui/notice.tsx';

interface NoticeProps {
  /** False for someone who cannot change the terms, and on the page where they are changed. */
  linked: boolean;
  className?: string;
}

export function VatNumberNotice({ linked, className }: NoticeProps): ReactNode {
  return (
    <Notice
      tone="warning"
      title="You charge VAT without a VAT number"
      className={className}
      action={
        linked && (
          <ButtonLink href="/settings/terms" variant="secondary" size="sm">
            Add your number
          </ButtonLink>
        )
      }
    >
      Clients cannot reclaim it. Give your number, or switch VAT off if you are not registered.
    </Notice>
  );
}

export function DepositVatNotice(): ReactNode {
  return (
    <Notice tone="warning" title="Do your deposits bear VAT?">
      None is added to them until you say so.
    </Notice>
  );
}
