import type { ReactNode } from 'react';
import { Badge } from '#components/ui/badge.tsx';
import { buttonClass } from '#components/ui/button.tsx';
import { Card } from '#components/ui/card.tsx';
import { DescriptionList } from '#components/ui/description-list.tsx';
import { Link } from '#components/ui/link.tsx';
import { Money } from '#components/ui/money.tsx';
import { formatDate, formatMoney, plural } from '#lib/core/format.ts';
import type { BuyerAccount } from '#lib/debtors/buyer-accounts.ts';
import type { UnpaidInvoice } from '#lib/debtors/schemas.ts';
import { daysOverdue, paymentReferenceOf } from '#lib/receivables/terms.ts';
import { formatSortCode } from '#lib/receivables/vocabulary.ts';
import { statementHref, usualPeriod } from './statement-link.ts';

function standingOf({ balanceMinor, overdueMinor }: BuyerAccount): string {
  if (balanceMinor === 0) return 'You owe nothing';
  if (balanceMinor < 0) return `You are ${formatMoney(-balanceMinor)} in credit`;
  const overdue = overdueMinor >= balanceMinor ? 'all' : formatMoney(overdueMinor);
  return `You owe ${formatMoney(balanceMinor)}${overdueMinor > 0 ? `, ${overdue} of it overdue` : ''}`;
}

function InvoiceRow({ invoice, today }: { invoice: UnpaidInvoice; today: string }): ReactNode {
  const { orderId, number, dueDate, openMinor, isQueried } = invoice;
  const days = daysOverdue(dueDate, today);
  return (
    <li className="relative flex items-center gap-3 px-5 py-3 hover:bg-sunken/60">
      <div className="grow">
        <Link href={`/shop/orders/${orderId}`} className="stretched-link font-medium">
          {number}
        </Link>
        <p className="text-muted">Due {dueDate === today ? 'today' : formatDate(dueDate, 'UTC')}</p>
      </div>
      {isQueried ? <Badge>Queried</Badge> : days > 0 && <Badge tone="danger">{plural(days, 'day')} overdue</Badge>}
      <Money minor={openMinor} className="font-medium" />
    </li>
  );
}

export function BuyerAccountCard({ account }: { account: BuyerAccount }): ReactNode {
  const { clientId, brewery, today, invoices, invoiceCount, returnedMinor, creditMinor, balanceMinor, bank, payUrl } =
    account;
  const [only, another] = invoices;
  const owesAny = only !== undefined || returnedMinor > 0;
  const reference = !only ? 'Your business’s name' : another ? 'The invoice numbers' : paymentReferenceOf(only.number);
  return (
    <Card flush role="region" aria-label={brewery} className="text-sm">
      <div className="flex flex-wrap items-center justify-between gap-3 p-5">
        <div className="min-w-0">
          <h2 className="text-base font-semibold tracking-tight">{brewery}</h2>
          <p className="text-muted">{standingOf(account)}.</p>
        </div>
        <div className="flex gap-2">
          <a href={statementHref(clientId, usualPeriod(today))} className={buttonClass({ variant: 'secondary' })}>
            Statement
          </a>
          {payUrl && (
            <a href={payUrl} className={buttonClass()}>
              Pay by card
            </a>
          )}
        </div>
      </div>
      {owesAny && (
        <ul className="divide-y border-t">
          {invoices.map((invoice) => (
            <InvoiceRow key={invoice.orderId} invoice={invoice} today={today} />
          ))}
          {invoiceCount > invoices.length && (
            <li className="px-5 py-3 text-muted">And {plural(invoiceCount - invoices.length, 'more invoice')}</li>
          )}
          {returnedMinor > 0 && (
            <li className="flex justify-between px-5 py-3">
              Returned to your card, and owed again <Money minor={returnedMinor} className="font-medium" />
            </li>
          )}
          {creditMinor > 0 && (
            <li className="flex justify-between px-5 py-3">
              Credit on your account <Money minor={-creditMinor} className="font-medium" />
            </li>
          )}
        </ul>
      )}
      {owesAny && balanceMinor > 0 && (
        <div className="border-t bg-sunken/60 p-5">
          {bank ? (
            <>
              <h3 className="mb-2 font-medium">Pay by bank transfer</h3>
              <DescriptionList
                className="tabular-nums"
                items={[
                  { label: 'Account name', value: bank.accountName },
                  { label: 'Sort code', value: formatSortCode(bank.sortCode) },
                  { label: 'Account number', value: bank.accountNumber },
                  { label: 'Reference', value: reference },
                ]}
              />
            </>
          ) : (
            <p className="text-muted">Ask {brewery} for their bank details.</p>
          )}
        </div>
      )}
    </Card>
  );
}
