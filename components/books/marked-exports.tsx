import type { ReactNode } from 'react';
import type { Period } from '#components/statement/periods.ts';
import { Card } from '#components/ui/card.tsx';
import { DataTable, type Column } from '#components/ui/data-table.tsx';
import { Link } from '#components/ui/link.tsx';
import { Pagination } from '#components/ui/pagination.tsx';
import { queryHref } from '#components/ui/query-href.ts';
import { Section } from '#components/ui/section.tsx';
import { canManage } from '#lib/accounts/roles.ts';
import { inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';
import { getAccountCodes } from '#lib/books/exports/account-codes.ts';
import { listBookExports, type MarkedExport } from '#lib/books/exports/marked-exports.ts';
import type { ActorTeam } from '#lib/core/caller.ts';
import { formatDate, formatDateTime, plural } from '#lib/core/format.ts';
import { listDocuments } from '#lib/orders/documents/list-documents.ts';
import { AccountCodesButton, ExportNewButton, UnmarkButton } from './export-buttons.tsx';
import { FORMAT_NAMES } from './formats.ts';

function columnsFor(team: ActorTeam): Column<MarkedExport>[] {
  const undo: Column<MarkedExport> = {
    header: 'Actions',
    hideHeader: true,
    align: 'right',
    phone: 'aside',
    cell: (one) => <UnmarkButton marked={one} timeZone={team.timeZone} />,
  };
  return [
    {
      header: 'Exported',
      cell: (one) => (
        <a href={one.url} download className="link whitespace-nowrap">
          <span className="sr-only">Download the export of </span>
          {formatDateTime(one.exportedAt, team.timeZone)}
        </a>
      ),
    },
    { header: 'Layout', cell: (one) => FORMAT_NAMES[one.format] },
    {
      header: 'Dated',
      cell: ({ from, to }) => [...new Set([from, to])].map((day) => formatDate(day, 'UTC')).join(' to '),
    },
    { header: 'Documents', align: 'right', cell: (one) => one.count.toLocaleString('en-GB') },
    ...(canManage(team) ? [undo] : []),
  ];
}

interface MarkedExportsProps {
  team: ActorTeam;
  period?: Period;
  searchParams: SearchParams;
}

/** Exports what is new since last time, and lists the earlier exports. */
export async function MarkedExports({ team, period, searchParams }: MarkedExportsProps): Promise<ReactNode> {
  const teamId = team.id;
  const { page } = inputFromUrl(listBookExports, searchParams);
  const [{ totals }, { accountCodes }, { results, ...paging }] = await Promise.all([
    load(listDocuments, { teamId, ...period, exported: false, pageSize: 1 }),
    load(getAccountCodes, { teamId }),
    load(listBookExports, { teamId, page, pageSize: 10 }),
  ]);
  const { sales, delivery, deposits } = accountCodes;
  return (
    <Section
      title="Keep Xero up to date"
      description="Each export has only what the earlier ones did not, so nothing goes in twice."
    >
      <Card className="flex flex-wrap items-center justify-between gap-4">
        <div className="min-w-0 grow basis-80 space-y-1 text-sm">
          <p className="font-medium">
            {totals.count > 0 ? (
              <Link href={queryHref('/invoices', {}, { ...period, exported: 'false' })} className="link">
                {plural(totals.count, 'document has', 'documents have')} not been exported
              </Link>
            ) : (
              `Nothing new to export${period ? ' on these dates' : ''}`
            )}
          </p>
          <p className="text-muted">
            Sales go to account {sales}, delivery to {delivery ?? sales} and deposits to {deposits ?? sales}. Import the
            file as tax exclusive. It has not been tried in Xero, so check your first import against the VAT summary.
          </p>
        </div>
        {canManage(team) && (
          <div className="flex flex-wrap gap-2">
            <AccountCodesButton teamId={teamId} codes={accountCodes} />
            {totals.count > 0 && (
              <ExportNewButton
                query={{ teamId, ...period }}
                count={totals.count}
                lastFormat={results[0]?.format ?? 'xero'}
              />
            )}
          </div>
        )}
      </Card>
      {paging.total > 0 && (
        <div className="mt-3">
          <DataTable label="Earlier exports" columns={columnsFor(team)} rows={results} rowKey={(one) => one.id} />
          <Pagination {...paging} pathname="/invoices/export" searchParams={searchParams} />
        </div>
      )}
    </Section>
  );
}
