import { SearchX, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, ButtonLink } from '#components/ui/button.tsx';
import { DataTable, type Column } from '#components/ui/data-table.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { Money } from '#components/ui/money.tsx';
import { canManage } from '#lib/accounts/roles.ts';
import type { Holding } from '#lib/clients/empties/schemas.ts';
import { describeEmpties, hasAny } from '#lib/clients/empties/vocabulary.ts';
import type { ActorTeam } from '#lib/core/caller.ts';
import { formatDate } from '#lib/core/format.ts';
import { CountEmpties } from './count-empties.tsx';
import { timeOut } from './describe.ts';
import { RecordEmpties } from './record-empties.tsx';

interface Filters {
  search?: string;
  all?: boolean;
  page?: number;
}

function NoHoldings({ search, all, page = 1 }: Filters): ReactNode {
  const everyClient = !all && (
    <ButtonLink
      variant="secondary"
      href={`/clients/empties?${new URLSearchParams({ all: 'true', ...(search && { search }) })}`}
    >
      {search ? 'Search every client' : 'Show every client'}
    </ButtonLink>
  );
  if (search || page > 1) {
    const title = search ? `No clients ${all ? '' : 'with empties '}match “${search}”` : 'No more clients on this page';
    return <EmptyState icon={<SearchX />} tone="neutral" title={title} action={everyClient} />;
  }
  return (
    <EmptyState
      icon={<Undo2 />}
      title={all ? 'No clients yet' : 'No kegs or casks are out'}
      description="Returnable kegs and casks are counted as you dispatch them. For any that went out before, set each client’s count."
      action={everyClient}
    />
  );
}

const ACTIONS: Column<Holding> = {
  header: 'Actions',
  hideHeader: true,
  align: 'right',
  cell: (holding) => (
    <div className="flex justify-end gap-2 max-md:pt-1">
      <CountEmpties
        holding={holding}
        trigger={
          <Button variant="ghost" size="sm">
            Set count<span className="sr-only"> for {holding.clientName}</span>
          </Button>
        }
      />
      <RecordEmpties
        holding={holding}
        trigger={
          <Button variant="secondary" size="sm">
            Record empties<span className="sr-only"> from {holding.clientName}</span>
          </Button>
        }
      />
    </div>
  ),
};

const DEPOSITS: Column<Holding> = {
  header: 'Deposits held',
  align: 'right',
  cell: ({ depositBalanceMinor: minor }) => minor > 0 && <Money minor={minor} />,
};

interface HoldingsTableProps {
  holdings: Holding[];
  team: ActorTeam;
  filters: Filters;
}

export function HoldingsTable({ holdings, team, filters }: HoldingsTableProps): ReactNode {
  const columns: Column<Holding>[] = [
    {
      header: 'Client',
      cell: ({ clientName, toConfirm }) => (
        <>
          {clientName}
          {hasAny(toConfirm) && (
            <span className="block text-xs font-normal text-muted">{describeEmpties(toConfirm)} to confirm</span>
          )}
        </>
      ),
    },
    {
      header: 'Holds',
      phone: 'aside',
      cell: (holding) => (hasAny(holding) ? describeEmpties(holding) : <span className="text-muted">None</span>),
    },
    {
      header: 'Oldest out',
      cell: ({ daysOut, outSince }) =>
        daysOut !== null &&
        outSince && (
          <>
            {timeOut(daysOut)}
            {daysOut > 0 && (
              <span className="block text-xs text-muted">Since {formatDate(outSince, team.timeZone)}</span>
            )}
          </>
        ),
    },
  ];
  if (holdings.some((holding) => holding.depositBalanceMinor > 0)) columns.push(DEPOSITS);
  if (canManage(team)) columns.push(ACTIONS);
  return (
    <DataTable
      label="Empties out"
      columns={columns}
      rows={holdings}
      rowKey={({ clientId }) => clientId}
      rowHref={({ clientId }) => `/clients/${clientId}`}
      empty={<NoHoldings {...filters} />}
    />
  );
}
