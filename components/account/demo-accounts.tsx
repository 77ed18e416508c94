'use client';

import { ArrowRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { Avatar } from '#components/ui/avatar.tsx';
import { Card } from '#components/ui/card.tsx';
import { Spinner } from '#components/ui/spinner.tsx';
import { useAction } from '#components/ui/use-action.ts';
import { DEMO_PASSWORD, type DemoAccount } from '#lib/accounts/demo-accounts.ts';
import { leaveFor } from './leave-for.ts';
import { signIn } from './sign-in.ts';

function SignInButton({ account, next }: { account: DemoAccount; next: string }): ReactNode {
  const { run, pending } = useAction(async () => {
    await signIn(account.email, DEMO_PASSWORD);
    await leaveFor(next);
  });
  return (
    <button
      type="button"
      onClick={() => run()}
      className="flex w-full items-center gap-3 px-4 py-2.5 text-left text-sm -outline-offset-2 hover:bg-sunken"
    >
      <Avatar name={account.name} />
      <span className="min-w-0 grow">
        <span className="block font-medium">{account.label}</span>{' '}
        <span className="block truncate text-xs text-muted">{account.email}</span>
      </span>
      {pending ? <Spinner /> : <ArrowRight aria-hidden className="size-4 text-muted" />}
    </button>
  );
}

export function DemoAccounts({ accounts, next = '/' }: { accounts: DemoAccount[]; next?: string }): ReactNode {
  return (
    <Card flush className="w-full max-w-md lg:max-w-sm">
      <div className="border-b bg-accent-soft px-4 py-3">
        <h2 className="text-sm font-semibold">Try a demo account</h2>
        <p className="text-xs text-muted">One click signs you in. Every password is {DEMO_PASSWORD}.</p>
      </div>
      <ul className="divide-y">
        {accounts.map((account) => (
          <li key={account.email}>
            <SignInButton account={account} next={next} />
          </li>
        ))}
      </ul>
    </Card>
  );
}
