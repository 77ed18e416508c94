import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { currentTeam } from '#components/admin/current-team.ts';
import { loadStanding } from '#components/admin/load-standing.ts';
import { ReadOnlyState } from '#components/admin/read-only-state.tsx';
import { loadClient, teamOf } from '#components/clients/loaders.ts';
import { breweryOrder } from '#components/orders/detail/brewery-order.ts';
import { OrderForm } from '#components/orders/new-order/order-form.tsx';
import { newEntry } from '#components/orders/new-order/starting-entry.ts';
import { Notice } from '#components/ui/notice.tsx';
import { PageHeader } from '#components/ui/page-header.tsx';
import { canManage } from '#lib/accounts/roles.ts';
import type { SearchParams } from '#lib/api/pages.ts';
import { readDraft } from '#lib/clients/order-entry/draft.ts';

export const metadata: Metadata = { title: 'New order' };

export default async function NewOrderPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const searchParams = await props.searchParams;
  const [chosenId, repeatId, draftJson] = ['clientId', 'repeat', 'draft'].map((name) => [searchParams[name]].flat()[0]);
  const repeated = repeatId ? (await breweryOrder(repeatId)).order : undefined;
  const clientId = repeated?.clientId ?? chosenId;
  const client = clientId ? await loadClient(clientId) : undefined;
  const team = await (client ? teamOf(client) : currentTeam());
  const draft = draftJson ? readDraft(draftJson) : null;
  const { standing } = await loadStanding(team.id);

  function form(): ReactNode {
    if (!canManage(team)) return <ReadOnlyState action="enter an order" />;
    if (standing !== 'approved') return <Notice tone="neutral">{team.name} cannot take orders at present.</Notice>;
    const start = newEntry(draft, repeated, client);
    // The key starts afresh when the assistant opens another order over this one.
    const key = [clientId, repeatId, draftJson].join();
    return (
      <OrderForm
        key={key}
        {...{ team, client, start }}
        otherAddress={start.postcode ? repeated?.deliveryAddress : undefined}
      />
    );
  }

  return (
    <>
      <PageHeader
        title="New order"
        description={repeated && `Starting from order ${repeated.number}, at today’s prices.`}
        className="mb-4"
      />
      {draftJson && !draft && (
        <Notice tone="warning" className="mb-4">
          That link’s order could not be read, so nothing is filled in.
        </Notice>
      )}
      {form()}
    </>
  );
}
