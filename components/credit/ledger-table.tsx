import { BookOpen } from 'lucide-react';
import type { ReactNode } from 'react';
import { cardPaymentHref } from '#components/invoice-payments/paid-for.ts';
import { Badge } from '#components/ui/badge.tsx';
import { DataTable, type Column } from '#components/ui/data-table.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { Link } from '#components/ui/link.tsx';
import { Money } from '#components/ui/money.tsx';
import type { LedgerLine } from '#lib/clients/account/read-account.ts';
import { formatDate, formatMoney, plural } from '#lib/core/format.ts';
import { daysOverdue } from '#lib/receivables/terms.ts';
import { ENTRY_NAMES, METHOD_NAMES, REVERSIBLE } from '#lib/receivables/vocabulary.ts';
import { ReverseMenu, WriteOffMenu } from './entry-actions.tsx';

function titleOf({ kind, reversesKind, reference, orderId }: LedgerLine): string {
  const name = reversesKind ? `${ENTRY_NAMES[reversesKind]} reversed` : ENTRY_NAMES[kind];
  if (!orderId) return name;
  return kind === 'invoice' || kind === 'credit_note' ? `${name} ${reference}` : `${name}, ${reference}`;
}

function EntryState({ entry, today }: { entry: LedgerLine; today: string }): ReactNode {
  const { amountMinor, openMinor, dueDate, reversed } = entry;
  if (reversed) return <Badge>Reversed</Badge>;
  if (openMinor < 0) return <Badge tone="success">{formatMoney(-openMinor)} unused</Badge>;
  if (openMinor === 0) return null;
  if (!dueDate) return <Badge tone="danger">{formatMoney(openMinor)} owed</Badge>;
  const days = daysOverdue(dueDate, today);
  const part = openMinor < amountMinor && formatMoney(openMinor);
  const late = `${plural(days, 'day')} overdue`;
  if (days > 0) return <Badge tone="danger">{part ? `${part}, ${late}` : late}</Badge>;
  return (
    <Badge tone="info">
      {part ? `${part} due` : 'Due'} {formatDate(dueDate, 'UTC')}
    </Badge>
  );
}

function EntryCell({ entry, today }: { entry: LedgerLine; today: string }): ReactNode {
  const { orderId, invoicePaymentId, date, method, reference, note } = entry;
  const href = invoicePaymentId ? cardPaymentHref(invoicePaymentId) : orderId && `/orders/${orderId}`;
  const details = [
    formatDate(date, 'UTC'),
    method && method !== 'card' && METHOD_NAMES[method],
    !orderId && reference,
    note,
  ];
  return (
    <>
      <span className="flex flex-wrap items-center gap-x-2 gap-y-0.5">
        {href ? (
          <Link href={href} className="link">
            {titleOf(entry)}
          </Link>
        ) : (
          titleOf(entry)
        )}
        <EntryState entry={entry} today={today} />
        {entry.isQueried && entry.openMinor > 0 && <Badge tone="warning">Queried</Badge>}
      </span>
      <span className="block text-xs font-normal wrap-anywhere text-muted">{details.filter(Boolean).join(' · ')}</span>
    </>
  );
}

function actionsOf(entry: LedgerLine): ReactNode {
  if (entry.kind === 'invoice' && entry.openMinor > 0 && entry.orderId)
    return <WriteOffMenu entry={entry} orderId={entry.orderId} />;
  return REVERSIBLE.includes(entry.kind) && !entry.reversed && !entry.invoicePaymentId && <ReverseMenu entry={entry} />;
}

interface LedgerTableProps {
  entries: LedgerLine[];
  today: string;
  editable: boolean;
}

export function LedgerTable({ entries, today, editable }: LedgerTableProps): ReactNode {
  // On a phone, a row's menu sits in its corner.
  const clearOfMenu = editable ? 'max-md:pr-7' : undefined;
  const columns: Column<LedgerLine>[] = [
    { header: 'Entry', cell: (entry) => <EntryCell entry={entry} today={today} /> },
    {
      header: 'Amount',
      align: 'right',
      phone: 'aside',
      className: clearOfMenu,
      cell: ({ amountMinor }) => <Money minor={amountMinor} />,
    },
    {
      header: 'Balance',
      className: clearOfMenu,
      align: 'right',
      cell: ({ balanceMinor }) => <Money minor={balanceMinor} className="text-muted" />,
    },
  ];
  const actions: Column<LedgerLine> = {
    header: 'Actions',
    hideHeader: true,
    align: 'right',
    className: 'max-md:absolute max-md:top-0 max-md:right-0 md:w-px md:!py-0 md:!pr-2 md:!pl-0',
    cell: actionsOf,
  };
  return (
    <DataTable
      label="Ledger"
      dense
      columns={editable ? [...columns, actions] : columns}
      rows={entries}
      rowKey={({ id }) => id}
      empty={
        <EmptyState
          icon={<BookOpen />}
          tone="neutral"
          title="Nothing on their account yet"
          description="An order on account is invoiced when you dispatch it. Invoices, credit notes and receipts are listed here."
        />
      }
    />
  );
}
