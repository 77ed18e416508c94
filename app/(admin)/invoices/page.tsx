import { FileText, SearchX } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { BooksHeader } from '#components/books/books-header.tsx';
import { loadPeriod } from '#components/books/load-period.ts';
import { PeriodFilter } from '#components/books/period-filter.tsx';
import { DocumentsTable } from '#components/documents/documents-table.tsx';
import { InvoiceDetailsNotice } from '#components/documents/invoice-details-notice.tsx';
import { loadSettings } from '#components/settings/load-settings.ts';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { Money } from '#components/ui/money.tsx';
import { Pagination } from '#components/ui/pagination.tsx';
import { queryHref } from '#components/ui/query-href.ts';
import { QuerySelect } from '#components/ui/query-select.tsx';
import { SearchBox } from '#components/ui/search-box.tsx';
import { Stat } from '#components/ui/stat.tsx';
import { inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';
import { formatMoney } from '#lib/core/format.ts';
import { listDocuments } from '#lib/orders/documents/list-documents.ts';

export const metadata: Metadata = { title: 'Invoices' };

const KINDS = [
  { value: 'invoice', label: 'Invoices' },
  { value: 'credit_note', label: 'Credit notes' },
];

const STATUSES = [
  { value: 'unpaid', label: 'Unpaid' },
  { value: 'overdue', label: 'Overdue' },
  { value: 'paid', label: 'Paid or credited' },
  { value: 'written_off', label: 'Written off' },
  { value: 'cancelled', label: 'Cancelled' },
];

const EXPORTED = [
  { value: 'false', label: 'Not exported' },
  { value: 'true', label: 'Exported' },
];

const NO_MATCH = (
  <EmptyState icon={<SearchX />} title="Nothing matches" description="Try other words, dates or filters." />
);

const NONE_YET = (
  <EmptyState
    icon={<FileText />}
    title="No invoices yet"
    description="One is made when you accept an order paid by card, or dispatch one on account."
  />
);

export default async function InvoicesPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const searchParams = await props.searchParams;
  const { team, today, period } = await loadPeriod(searchParams);
  const { search, kind, status, exported, page } = inputFromUrl(listDocuments, {
    ...searchParams,
    search: searchParams.q,
  });
  const filters = { search, kind, status, exported, ...period };
  const { results, totals, ...paging } = await load(listDocuments, { teamId: team.id, ...filters, page });
  const isFiltered = paging.total > 0 || Object.values(filters).some((value) => value !== undefined);
  const { netMinor, vatMinor, outstandingMinor, overdueMinor } = totals;
  return (
    <>
      <BooksHeader
        current="/invoices"
        period={period}
        description="An invoice for every sale, and a credit note for every refund."
      />
      <InvoiceDetailsNotice {...await loadSettings()} />
      {isFiltered && (
        <>
          <PeriodFilter allowsAll period={period} today={today}>
            <SearchBox label="Search invoices" placeholder="Number, client or reference" className="col-span-2 grow" />
            <QuerySelect param="kind" label="Kind of document" placeholder="All documents" options={KINDS} />
            <QuerySelect param="status" label="Status" placeholder="Any status" options={STATUSES} />
            <QuerySelect param="exported" label="Exported" placeholder="Exported or not" options={EXPORTED} />
          </PeriodFilter>
          <section aria-label="Totals" className="mb-4 grid grid-cols-2 gap-3 lg:grid-cols-4">
            <Stat label="Before VAT" value={<Money minor={netMinor} />} />
            <Stat label="VAT" value={<Money minor={vatMinor} />} />
            <Stat label="Total" value={<Money minor={netMinor + vatMinor} />} hint="Less credit notes" />
            <Stat
              label="Still owed"
              value={<Money minor={outstandingMinor} />}
              hint={overdueMinor > 0 && `${formatMoney(overdueMinor)} is overdue`}
              href={outstandingMinor > 0 ? queryHref('/invoices', searchParams, { status: 'unpaid' }) : undefined}
            />
          </section>
        </>
      )}
      {period && results.some(({ cancelled }) => cancelled) && (
        <p className="mb-4 text-sm text-muted">
          A cancelled credit note counts on its own date, and is reversed on the day that it was cancelled.
        </p>
      )}
      <DocumentsTable reader="brewery" documents={results} empty={isFiltered ? NO_MATCH : NONE_YET} />
      <Pagination {...paging} pathname="/invoices" searchParams={searchParams} />
    </>
  );
}
