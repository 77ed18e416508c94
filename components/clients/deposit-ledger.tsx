import { Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { DataTable } from '#components/ui/data-table.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { Link } from '#components/ui/link.tsx';
import { Money } from '#components/ui/money.tsx';
import { Pagination } from '#components/ui/pagination.tsx';
import { Section } from '#components/ui/section.tsx';
import { inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';
import { getClientDeposits } from '#lib/clients/deposits/get-deposits.ts';
import { describeEmpties } from '#lib/clients/empties/vocabulary.ts';
import type { Client } from '#lib/clients/schemas.ts';
import type { ActorTeam } from '#lib/core/caller.ts';
import { formatDate, plural } from '#lib/core/format.ts';

const KINDS = { paid: 'Deposit charged', returned: 'Empties returned', refunded: 'Refunded with the order' };
const LATEST = 3;

interface DepositLedgerProps {
  client: Client;
  team: ActorTeam;
  /** Given on the ledger's own page. Without it, only the latest entries are shown. */
  searchParams?: SearchParams;
}

export async function DepositLedger({ client, team, searchParams }: DepositLedgerProps): Promise<ReactNode> {
  const window = searchParams ? { page: inputFromUrl(getClientDeposits, searchParams).page } : { pageSize: LATEST };
  const { results, kegsOut, casksOut, balanceMinor, ...paging } = await load(getClientDeposits, {
    clientId: client.id,
    ...window,
  });
  if (paging.total === 0 && !searchParams) return null;
  const pathname = `/clients/${client.id}/deposits`;
  const out = kegsOut + casksOut > 0 && `Held on ${describeEmpties({ kegs: kegsOut, casks: casksOut })}`;
  const settled = balanceMinor > 0 ? 'Held on beer that has not been dispatched yet' : 'No deposits are held.';

  return (
    <Section title="Deposits" description={out || settled}>
      <DataTable
        label="Deposit ledger"
        rows={results.map((entry, key) => ({ ...entry, key }))}
        rowKey={({ key }) => key}
        rowHref={({ orderId }) => `/orders/${orderId}`}
        empty={
          <EmptyState
            icon={<Undo2 />}
            tone="neutral"
            title="No deposits yet"
            description="Each deposit that they pay, and each empty that they return, is listed here."
          />
        }
        columns={[
          {
            header: 'Entry',
            cell: ({ kind, orderNumber, at }) => (
              <>
                {KINDS[kind]}
                <span className="block text-xs font-normal text-muted">
                  #{orderNumber} · {formatDate(at, team.timeZone)}
                </span>
              </>
            ),
          },
          { header: 'Containers', align: 'right', cell: ({ units }) => units },
          {
            header: 'Amount',
            align: 'right',
            phone: 'aside',
            cell: ({ amountMinor }) => <Money minor={amountMinor} />,
          },
        ]}
      />
      {searchParams && <Pagination {...paging} pathname={pathname} searchParams={searchParams} />}
      {!searchParams && paging.pages > 1 && (
        <Link href={pathname} className="inline-block link py-3 text-sm">
          See all {plural(paging.total, 'entry', 'entries')}
        </Link>
      )}
    </Section>
  );
}
