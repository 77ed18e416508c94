import { ReceiptText } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { BusinessDetails } from '#components/books/business-details.tsx';
import { FeeDocumentsTable } from '#components/books/fee-documents-table.tsx';
import { canOperate } from '#components/platform/can-operate.ts';
import { ExportLink } from '#components/spreadsheets/export-link.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { Pagination } from '#components/ui/pagination.tsx';
import { SearchBox } from '#components/ui/search-box.tsx';
import { inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';
import { listPlatformFeeDocuments } from '#lib/books/fees/list-fee-documents.ts';

export const metadata: Metadata = { title: 'Fee invoices' };

export default async function FeeInvoicesPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const [isOperator, searchParams] = await Promise.all([canOperate(), props.searchParams]);
  const input = inputFromUrl(listPlatformFeeDocuments, searchParams);
  const { results, ...paging } = await load(listPlatformFeeDocuments, input);
  return (
    <>
      <BusinessDetails canEdit={isOperator} />
      <div className="mt-6 mb-4 flex justify-between gap-2">
        <SearchBox label="Find a brewery" param="search" className="grow sm:max-w-sm" />
        <ExportLink of="platform/fee-invoices" query={{}} />
      </div>
      <FeeDocumentsTable
        namesBrewery
        documents={results}
        empty={
          <EmptyState
            icon={<ReceiptText />}
            title={input.search ? 'No such brewery has been invoiced' : 'No fee invoices yet'}
            description="Each brewery gets one on the 1st, for the fees of the month before."
          />
        }
      />
      <Pagination {...paging} pathname="/platform/fee-invoices" searchParams={searchParams} />
    </>
  );
}
