import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { loadLastDelivery } from '#components/checkout/load-last-delivery.ts';
import { AskForAccount } from '#components/credit/ask-for-account.tsx';
import { breweryHref } from '#components/shop/describe.ts';
import { loadBrewery, loadOwnAccount } from '#components/shop/loaders.ts';
import { Notice } from '#components/ui/notice.tsx';
import { PageHeader } from '#components/ui/page-header.tsx';
import { signedInActor } from '#lib/api/pages.ts';
import { formatDate } from '#lib/core/format.ts';
import { whenToPay } from '#lib/receivables/terms.ts';

export const metadata: Metadata = { title: 'Ask for an account' };

async function Standing({ slug, name }: { slug: string; name: string }): Promise<ReactNode> {
  const { terms, request } = (await loadOwnAccount(slug)) ?? {};
  if (terms) {
    return (
      <Notice tone="success" title="You have an account">
        Choose “On account” at checkout. You pay {whenToPay(terms)}.
      </Notice>
    );
  }
  if (request?.isDeclined) {
    return (
      <Notice tone="neutral" title={`${name} has declined your request`}>
        You can ask again after {formatDate(request.expiresAt)}.
      </Notice>
    );
  }
  if (request) {
    return (
      <Notice role="status" tone="info" title={`${name} has your request`}>
        You asked on {formatDate(request.askedAt)}. We will email you their answer.
      </Notice>
    );
  }
  return <AskForAccount slug={slug} name={name} defaults={await loadLastDelivery(null)} />;
}

export default async function AccountPage({ params }: { params: Promise<{ slug: string }> }): Promise<ReactNode> {
  await signedInActor();
  const { slug, name } = await loadBrewery((await params).slug);
  return (
    <div className="mx-auto max-w-xl">
      <PageHeader
        back={{ href: breweryHref({ slug }), label: name }}
        title={`An account with ${name}`}
        description="On account, you order without a card, and pay the brewery when its invoice is due."
      />
      <Standing slug={slug} name={name} />
    </div>
  );
}
