import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { DeadLink, tokenIn } from '#components/account/dead-link.tsx';
import { Unsubscribe } from '#components/weekly-list/unsubscribe.tsx';
import { loadIfAny, type SearchParams } from '#lib/api/pages.ts';
import { getListSubscription } from '#lib/weekly-list/opt-outs/unsubscribe.ts';

export const metadata: Metadata = { title: 'Unsubscribe', robots: { index: false } };

export default async function UnsubscribePage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const unsubscribeToken = await tokenIn(props.searchParams);
  const subscription = unsubscribeToken ? await loadIfAny(getListSubscription, { unsubscribeToken }) : null;
  if (subscription) return <Unsubscribe unsubscribeToken={unsubscribeToken} {...subscription} />;
  const why = unsubscribeToken
    ? 'Part of it may be missing. Use the link in the latest list, or reply to it and ask the brewery to leave you out.'
    : 'The link in a test or a preview unsubscribes no one. In a real list, each reader has their own.';
  return <DeadLink why={why} href="/shop" action="Go to the shop" />;
}
