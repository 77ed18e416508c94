import { ReceiptText } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { currentTeam } from '#components/admin/current-team.ts';
import { BooksHeader } from '#components/books/books-header.tsx';
import { FeeDocumentsTable } from '#components/books/fee-documents-table.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { Pagination } from '#components/ui/pagination.tsx';
import { inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';
import { listFeeDocuments } from '#lib/books/fees/list-fee-documents.ts';

export const metadata: Metadata = { title: 'Platform fees' };

export default async function FeeInvoicesPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const [team, searchParams] = await Promise.all([currentTeam(), props.searchParams]);
  const { page } = inputFromUrl(listFeeDocuments, searchParams);
  const { results, ...paging } = await load(listFeeDocuments, { teamId: team.id, page });
  return (
    <>
      <BooksHeader
        current="/invoices/fees"
        description="Each month’s fees, and what you were paid as a hub. There is nothing to pay."
      />
      <FeeDocumentsTable
        documents={results}
        empty={
          <EmptyState
            icon={<ReceiptText />}
            title="No fee invoices yet"
            description="One comes after each month in which you take a card payment. Until then, your fees are on your statement."
          />
        }
      />
      <Pagination {...paging} pathname="/invoices/fees" searchParams={searchParams} />
    </>
  );
}
