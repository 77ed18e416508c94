import { Inbox, SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { ButtonLink } from '#components/ui/button.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { queryHref } from '#components/ui/query-href.ts';
import { plural } from '#lib/core/format.ts';
import { ALL, type OrderSummary, type OrderView } from './views.ts';

interface NoOrdersProps {
  view: OrderView;
  summary: OrderSummary;
  search: string | undefined;
  /** A day or a zone is chosen. */
  isFiltered: boolean;
}

const linkTo = (label: string, query: { status: string; search?: string }): ReactNode => (
  <ButtonLink variant="secondary" href={queryHref('/orders', {}, query)}>
    {label}
  </ButtonLink>
);

export function NoOrders({ view, summary, search, isFiltered }: NoOrdersProps): ReactNode {
  if (summary.total === 0) {
    return (
      <EmptyState
        icon={<Inbox />}
        title="No orders yet"
        description="When a client orders your beer, their card is held and the order appears here for you to accept. We email you too."
      />
    );
  }
  if (isFiltered) {
    return (
      <EmptyState
        icon={<SearchX />}
        tone="neutral"
        title={`No orders${view === ALL ? '' : ` under ${view.label}`} match these filters`}
        action={linkTo('Clear filters', { status: view.key, search })}
      />
    );
  }
  if (search) {
    return (
      <EmptyState
        icon={<SearchX />}
        tone="neutral"
        title={`No orders match “${search}”${view === ALL ? '' : ` under ${view.label}`}`}
        description="Search by order number, client, town, postcode or beer."
        action={linkTo(view === ALL ? 'Clear search' : 'Search all orders', {
          status: ALL.key,
          search: view === ALL ? undefined : search,
        })}
      />
    );
  }
  return (
    <EmptyState
      icon={<Inbox />}
      tone="neutral"
      title={summary[view.count] > 0 ? 'No more orders on this page' : view.empty}
      description="This page keeps itself up to date."
      action={
        summary.toDispatch > 0
          ? linkTo(`See ${plural(summary.toDispatch, 'order')} to dispatch`, { status: 'paid' })
          : linkTo('See all orders', { status: ALL.key })
      }
    />
  );
}
