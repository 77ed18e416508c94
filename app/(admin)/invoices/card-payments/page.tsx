import { CreditCard } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { currentTeam } from '#components/admin/current-team.ts';
import { BooksHeader } from '#components/books/books-header.tsx';
import { CardPaymentBadge } from '#components/invoice-payments/card-payment-badge.tsx';
import { cardPaymentHref } from '#components/invoice-payments/paid-for.ts';
import { ButtonLink } from '#components/ui/button.tsx';
import { DataTable } from '#components/ui/data-table.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { Money } from '#components/ui/money.tsx';
import { Pagination } from '#components/ui/pagination.tsx';
import { inputFromUrl, load, type SearchParams } from '#lib/api/pages.ts';
import { formatDate, plural } from '#lib/core/format.ts';
import { listInvoicePayments } from '#lib/invoice-payments/get-invoice-payments.ts';

export const metadata: Metadata = { title: 'Card payments' };

export default async function CardPaymentsPage(props: { searchParams: Promise<SearchParams> }): Promise<ReactNode> {
  const [team, searchParams] = await Promise.all([currentTeam(), props.searchParams]);
  const { page } = inputFromUrl(listInvoicePayments, searchParams);
  const { results, ...paging } = await load(listInvoicePayments, { teamId: team.id, page });
  return (
    <>
      <BooksHeader
        current="/invoices/card-payments"
        description="Invoices that clients have paid from a link. Each is on their account already."
      />
      <DataTable
        label="Card payments"
        rows={results}
        rowKey={({ id }) => id}
        rowHref={({ id }) => cardPaymentHref(id)}
        columns={[
          { header: 'Payment', cell: ({ number, clientName }) => `${number} · ${clientName}` },
          { header: 'Date', cell: ({ paidAt }) => paidAt && formatDate(paidAt, team.timeZone) },
          {
            header: 'For',
            cell: ({ invoices }) =>
              invoices.length > 2
                ? plural(invoices.length, 'invoice')
                : invoices.map((one) => one.invoiceNumber).join(', '),
          },
          { header: 'Status', cell: (payment) => <CardPaymentBadge payment={payment} /> },
          { header: 'Fee', align: 'right', cell: ({ feeMinor }) => <Money minor={feeMinor} className="text-muted" /> },
          {
            header: 'Amount',
            align: 'right',
            phone: 'aside',
            cell: ({ capturedMinor }) => <Money minor={capturedMinor} />,
          },
        ]}
        empty={
          <EmptyState
            icon={<CreditCard />}
            title="No card payments yet"
            description="While you allow cards, each invoice on account has a link that pays it."
            action={
              <ButtonLink href="/settings/credit" variant="secondary">
                Credit settings
              </ButtonLink>
            }
          />
        }
      />
      <Pagination {...paging} pathname="/invoices/card-payments" searchParams={searchParams} />
    </>
  );
}
