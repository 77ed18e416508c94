import { NotebookPen } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from '#components/ui/link.tsx';
import type { OwnAccount } from '#lib/clients/account-requests/schemas.ts';
import { whenToPay } from '#lib/receivables/terms.ts';
import { accountHref } from './describe.ts';

interface AccountLineProps {
  brewery: { slug: string };
  /** Null for a guest. */
  account: OwnAccount | null;
}

function Standing({ brewery, account }: AccountLineProps): ReactNode {
  if (account?.terms) return `You have an account here, and pay ${whenToPay(account.terms)}`;
  const { request } = account ?? {};
  return (
    <Link href={accountHref(brewery)} className="link">
      {request
        ? `Your request for an account ${request.isDeclined ? 'was declined' : 'is waiting'}`
        : 'Ask for an account'}
    </Link>
  );
}

export function AccountLine(props: AccountLineProps): ReactNode {
  return (
    <p className="mt-1.5 flex gap-2 text-sm">
      <NotebookPen aria-hidden className="mt-0.5 size-4 shrink-0 text-muted" />
      <Standing {...props} />
    </p>
  );
}
