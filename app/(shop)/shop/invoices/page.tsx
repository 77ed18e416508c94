import { FileText, SearchX } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { DocumentsTable } from '#components/documents/documents-table.tsx';
import { ButtonLink } from '#components/ui/button.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { PageHeader } from '#components/ui/page-header.tsx';
import { Pagination } from '#components/ui/pagination.tsx';
import { QuerySelect } from '#components/ui/query-select.tsx';
import { SearchBox } from '#components/ui/search-box.tsx';
import { inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';
import { listDocuments } from '#lib/orders/documents/list-documents.ts';

export const metadata: Metadata = { title: 'Your invoices' };

const KINDS = [
  { value: 'invoice', label: 'Invoices' },
  { value: 'credit_note', label: 'Credit notes' },
];

function NoDocuments({ isNarrowed }: { isNarrowed: boolean }): ReactNode {
  return isNarrowed ? (
    <EmptyState icon={<SearchX />} title="Nothing matches" description="Try a number, a brewery or your reference." />
  ) : (
    <EmptyState
      icon={<FileText />}
      title="No invoices yet"
      description="An order gets its invoice when your card is charged or, on account, when it is dispatched."
      action={<ButtonLink href="/shop">Browse the beers</ButtonLink>}
    />
  );
}

export default async function InvoicesPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const searchParams = await props.searchParams;
  const query = inputFromUrl(listDocuments, {
    search: searchParams.q,
    kind: searchParams.kind,
    page: searchParams.page,
  });
  const { results, ...paging } = await load(listDocuments, query);
  return (
    <div className="mx-auto max-w-5xl">
      <PageHeader
        title="Your invoices"
        description="An invoice for every sale, and a credit note for every refund or credit."
        actions={
          <ButtonLink href="/shop/owed" variant="secondary">
            What you owe
          </ButtonLink>
        }
      />
      <div className="mb-4 flex gap-2 max-sm:flex-col">
        <SearchBox label="Search invoices" placeholder="Number, brewery or reference" className="grow sm:max-w-xs" />
        <QuerySelect param="kind" label="Kind" options={KINDS} placeholder="All documents" className="sm:w-44" />
      </div>
      <DocumentsTable
        documents={results}
        empty={<NoDocuments isNarrowed={Boolean(query.search || query.kind) || paging.total > 0} />}
      />
      <Pagination {...paging} pathname="/shop/invoices" searchParams={searchParams} />
    </div>
  );
}
