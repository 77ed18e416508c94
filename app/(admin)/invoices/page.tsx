import { FileText, SearchX } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { currentTeam } from '#components/admin/current-team.ts';
import { BooksHeader } from '#components/books/books-header.tsx';
import { DocumentsTable } from '#components/documents/documents-table.tsx';
import { InvoiceDetailsNotice } from '#components/documents/invoice-details-notice.tsx';
import { loadSettings } from '#components/settings/load-settings.ts';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { Pagination } from '#components/ui/pagination.tsx';
import { queryHref } from '#components/ui/query-href.ts';
import { SearchBox } from '#components/ui/search-box.tsx';
import { Tabs } from '#components/ui/tabs.tsx';
import { inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';
import { listDocuments } from '#lib/orders/documents/list-documents.ts';

export const metadata: Metadata = { title: 'Invoices' };

const KINDS = [
  { label: 'All', kind: undefined },
  { label: 'Invoices', kind: 'invoice' },
  { label: 'Credit notes', kind: 'credit_note' },
];

function NoDocuments({ isSearch, kind }: { isSearch: boolean; kind?: string }): ReactNode {
  if (isSearch) {
    return (
      <EmptyState icon={<SearchX />} title="Nothing matches" description="Try a number, a client or a reference." />
    );
  }
  return kind === 'credit_note' ? (
    <EmptyState icon={<FileText />} title="No credit notes yet" description="One is made whenever you refund." />
  ) : (
    <EmptyState icon={<FileText />} title="No invoices yet" description="One is made whenever you accept an order." />
  );
}

export default async function InvoicesPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const [team, searchParams] = await Promise.all([currentTeam(), props.searchParams]);
  const { search, kind, page } = inputFromUrl(listDocuments, { ...searchParams, search: searchParams.q });
  const { results, ...paging } = await load(listDocuments, { teamId: team.id, search, kind, page });
  const tabs = KINDS.map((tab) => ({
    label: tab.label,
    href: queryHref('/invoices', searchParams, { kind: tab.kind }),
    current: tab.kind === kind,
  }));
  return (
    <>
      <BooksHeader current="/invoices" description="An invoice for every sale, and a credit note for every refund." />
      <InvoiceDetailsNotice {...await loadSettings()} />
      <Tabs label="Kind of document" tabs={tabs} className="mb-4" />
      <SearchBox label="Search invoices" placeholder="Number, client or reference" className="mb-4 sm:max-w-sm" />
      <DocumentsTable
        reader="brewery"
        documents={results}
        empty={<NoDocuments isSearch={Boolean(search) || paging.total > 0} kind={kind} />}
      />
      <Pagination {...paging} pathname="/invoices" searchParams={searchParams} />
    </>
  );
}
