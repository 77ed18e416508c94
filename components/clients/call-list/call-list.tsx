'use client';

import { useQuery } from '@apollo/client/react';
import { Phone, SearchX } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { Card } from '#components/ui/card.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { ErrorState } from '#components/ui/error-state.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { Pagination } from '#components/ui/pagination.tsx';
import type { SearchParams } from '#components/ui/query-href.ts';
import { Skeleton } from '#components/ui/skeleton.tsx';
import { CallListDocument, type CallListQuery, type CallListQueryVariables } from './call-list.generated.ts';
import { ClientToCall } from './client-to-call.tsx';

// Stock is sold while someone works down the list.
const REFRESH_MS = 30_000;

// This is outside the component, because Apollo takes a new function for a change of options and asks again.
const isAway = (): boolean => document.hidden || !navigator.onLine;

interface CallListProps {
  variables: CallListQueryVariables;
  searchParams: SearchParams;
  canOrder: boolean;
}

interface ResultsProps extends CallListProps {
  lastLoaded: CallListQuery | undefined;
  onLoaded: (data: CallListQuery) => void;
}

function Loading(): ReactNode {
  return (
    <Card flush role="status" className="divide-y">
      <span className="sr-only">Loading</span>
      {[0, 1, 2, 3].map((row) => (
        <div key={row} className="grid gap-3 p-4 md:grid-cols-2">
          <Skeleton className="h-16 w-48" />
          <Skeleton className="h-16 w-full" />
        </div>
      ))}
    </Card>
  );
}

function NoOneToCall({ search, page }: CallListQueryVariables): ReactNode {
  if (search) return <EmptyState icon={<SearchX />} tone="neutral" title={`No clients match “${search}”`} />;
  if (page && page > 1) return <EmptyState icon={<SearchX />} tone="neutral" title="No more clients on this page" />;
  return (
    <EmptyState icon={<Phone />} title="No one to call yet" description="Your clients gather here as they order." />
  );
}

function Results({ variables, searchParams, canOrder, lastLoaded, onLoaded }: ResultsProps): ReactNode {
  const { data, error, refetch } = useQuery(CallListDocument, {
    variables,
    fetchPolicy: 'cache-and-network',
    pollInterval: REFRESH_MS,
    skipPollAttempt: isAway,
    ssr: false,
  });
  useEffect(() => {
    if (data) onLoaded(data);
  }, [data, onLoaded]);
  const list = (data ?? lastLoaded)?.listClients;
  // A retry that fails comes back as `error`.
  const retry = (): void => void refetch().catch(() => undefined);
  if (!list) return error ? <ErrorState onRetry={retry} /> : <Loading />;

  const { results, page, pageSize, pages, total } = list;
  return (
    <div aria-busy={!data && !error}>
      {error && (
        <Notice
          tone="warning"
          role="alert"
          className="mb-4"
          action={
            <Button variant="secondary" size="sm" onClick={retry}>
              Try again
            </Button>
          }
        >
          The list could not be brought up to date, so this is how it last was.
        </Notice>
      )}
      {results.length === 0 ? (
        <NoOneToCall {...variables} />
      ) : (
        <Card flush>
          <ul aria-label="Clients to call" className="divide-y">
            {results.map((client) => (
              <ClientToCall key={client.id} client={client} canOrder={canOrder} />
            ))}
          </ul>
        </Card>
      )}
      <Pagination {...{ page, pageSize, pages, total, searchParams }} pathname="/clients/call-list" />
    </div>
  );
}

/** One request brings the clients, each one's last order and the stock of its lines. By REST it would take dozens. */
export function CallList(props: CallListProps): ReactNode {
  const [lastLoaded, setLastLoaded] = useState<CallListQuery>();
  // Apollo sends a request whenever it renders with other variables, and a navigation can render the old and the new by
  // turns. With a key, each set of variables has its own query, which asks once.
  return <Results key={JSON.stringify(props.variables)} {...props} lastLoaded={lastLoaded} onLoaded={setLastLoaded} />;
}
