import { CircleCheck } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { BuyerAccountCard } from '#components/debtors/buyer-account-card.tsx';
import { ButtonLink } from '#components/ui/button.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { PageHeader } from '#components/ui/page-header.tsx';
import { load } from '#lib/api/pages.ts';
import { formatMoney, plural } from '#lib/core/format.ts';
import { sumOf } from '#lib/core/money.ts';
import { listMyAccounts } from '#lib/debtors/buyer-accounts.ts';

export const metadata: Metadata = { title: 'What you owe' };

export default async function OwedPage(): Promise<ReactNode> {
  const { accounts } = await load(listMyAccounts, {});
  const owing = accounts.filter(({ balanceMinor }) => balanceMinor > 0);
  const total = formatMoney(sumOf(owing, ({ balanceMinor }) => balanceMinor));
  return (
    <div className="mx-auto max-w-3xl">
      <PageHeader
        title="What you owe"
        description={
          owing.length > 1
            ? `${total} in all, to ${plural(owing.length, 'brewery', 'breweries')}.`
            : 'Your invoices on account, and when each is due.'
        }
      />
      <div className="space-y-6">
        {accounts.map((account) => (
          <BuyerAccountCard key={account.clientId} account={account} />
        ))}
      </div>
      {accounts.length === 0 && (
        <EmptyState
          icon={<CircleCheck />}
          tone="success"
          title="You owe nothing"
          description="When a brewery invoices you on account, it shows here until it is paid."
          action={<ButtonLink href="/shop">Browse the beers</ButtonLink>}
        />
      )}
    </div>
  );
}
