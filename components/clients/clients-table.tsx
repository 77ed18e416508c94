import { SearchX, Store } from 'lucide-react';
import type { ReactNode } from 'react';
import { Badge } from '#components/ui/badge.tsx';
import { ButtonLink } from '#components/ui/button.tsx';
import { DataTable, type Column } from '#components/ui/data-table.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { Money } from '#components/ui/money.tsx';
import type { Client } from '#lib/clients/schemas.ts';
import { formatMoney } from '#lib/core/format.ts';
import { ClientBadges } from './client-byline.tsx';
import { lastOrdered, rhythm } from './describe.ts';

const COLUMNS: Column<Client>[] = [
  {
    header: 'Client',
    cell: (client) => (
      <>
        {client.name} <ClientBadges client={client} />
        <span className="block text-xs font-normal text-muted">
          {[client.contactName, client.deliveryAddress?.city].filter(Boolean).join(' · ')}
        </span>
      </>
    ),
  },
  {
    header: 'Last order',
    cell: (client) => (
      <>
        {lastOrdered(client)}
        <span className="block text-xs text-muted">{rhythm(client)}</span>
      </>
    ),
  },
  { header: 'Price list', cell: ({ priceList }) => priceList && <Badge tone="accent">{priceList.name}</Badge> },
  { header: 'Orders', align: 'right', phone: 'hidden', cell: (client) => client.orderCount.toLocaleString('en-GB') },
  {
    header: 'Deposits held',
    align: 'right',
    cell: ({ depositBalanceMinor: minor }) => minor > 0 && <Money minor={minor} />,
  },
  {
    header: 'Owes',
    align: 'right',
    cell: ({ balanceMinor, overdueMinor }) =>
      balanceMinor !== 0 && (
        <>
          <Money minor={balanceMinor} />
          {overdueMinor > 0 && (
            <span className="block text-xs whitespace-nowrap text-danger">{formatMoney(overdueMinor)} overdue</span>
          )}
        </>
      ),
  },
  { header: 'Spend', align: 'right', phone: 'aside', cell: (client) => <Money minor={client.spendMinor} /> },
];

interface Filters {
  search?: string;
  quiet?: boolean;
  archived?: boolean;
  page?: number;
}

function NoClients({ search, quiet, archived, page = 1 }: Filters): ReactNode {
  if (!search && !quiet && !archived && page === 1) {
    return (
      <EmptyState
        icon={<Store />}
        title="No clients yet"
        description="Add the pubs and shops that you already supply, or import them from a spreadsheet. Anyone who buys in the shop is added by their first order."
      />
    );
  }
  const title = page > 1 ? 'No more clients on this page' : archived ? 'No archived clients' : 'No one has gone quiet';
  return (
    <EmptyState
      icon={<SearchX />}
      tone="neutral"
      title={search ? `No clients match “${search}”` : title}
      action={
        <ButtonLink variant="secondary" href="/clients">
          See all clients
        </ButtonLink>
      }
    />
  );
}

export function ClientsTable({ clients, filters }: { clients: Client[]; filters: Filters }): ReactNode {
  const unused = [
    !clients.some((client) => client.priceList) && 'Price list',
    !clients.some((client) => client.depositBalanceMinor) && 'Deposits held',
    !clients.some((client) => client.balanceMinor) && 'Owes',
  ];
  return (
    <DataTable
      label="Clients"
      columns={COLUMNS.filter(({ header }) => !unused.includes(header))}
      rows={clients}
      rowKey={({ id }) => id}
      rowHref={({ id }) => `/clients/${id}`}
      empty={<NoClients {...filters} />}
    />
  );
}
