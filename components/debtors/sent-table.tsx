import type { ReactNode } from 'react';
import { Badge } from '#components/ui/badge.tsx';
import { DataTable, type Column } from '#components/ui/data-table.tsx';
import { Money } from '#components/ui/money.tsx';
import { formatDate, formatDateTime, plural } from '#lib/core/format.ts';
import type { AccountMailView } from '#lib/debtors/mail/list-account-mail.ts';
import { statementHref } from './statement-link.ts';

const INVOICES_NAMED = 3;

export const KIND_NAMES = { reminder: 'Reminder', statement: 'Statement' };

export function MailStatus({ mail: { status } }: { mail: AccountMailView }): ReactNode {
  if (status === 'refused') return <Badge tone="danger">Address refused</Badge>;
  if (status === 'dropped') return <Badge tone="warning">Not sent</Badge>;
  return status === 'waiting' && <Badge tone="info">Sending</Badge>;
}

function contentsOf({ clientId, periodFrom: from, periodTo: to, invoices }: AccountMailView): ReactNode {
  if (from && to) {
    return (
      <a href={statementHref(clientId, { from, to })} target="_blank" className="link">
        {formatDate(from, 'UTC')} to {formatDate(to, 'UTC')}
      </a>
    );
  }
  const named = invoices.slice(0, INVOICES_NAMED).map(({ number }) => number);
  const more = invoices.length - named.length;
  return `${named.join(', ')}${more > 0 ? ` and ${plural(more, 'other')}` : ''}`;
}

const under = (text: ReactNode): ReactNode => (
  <span className="block text-xs font-normal wrap-anywhere text-muted">{text}</span>
);

interface SentTableProps {
  mails: AccountMailView[];
  timeZone: string;
  empty: ReactNode;
}

export function SentTable({ mails, timeZone, empty }: SentTableProps): ReactNode {
  const columns: Column<AccountMailView>[] = [
    {
      header: 'Client',
      cell: ({ clientName, to }) => (
        <>
          {clientName}
          {under(to)}
        </>
      ),
    },
    {
      header: 'Email',
      cell: (mail) => (
        <>
          {mail.subject ?? KIND_NAMES[mail.kind]} <MailStatus mail={mail} />
          {under(contentsOf(mail))}
        </>
      ),
    },
    {
      header: 'Sent',
      cell: ({ sentAt, createdAt, actorName }) => (
        <>
          <span className="whitespace-nowrap">{formatDateTime(sentAt ?? createdAt, timeZone)}</span>
          {under(actorName ? `By ${actorName}` : 'On your schedule')}
        </>
      ),
    },
    {
      header: 'Amount',
      align: 'right',
      phone: 'aside',
      cell: ({ amountMinor }) => amountMinor !== null && <Money minor={amountMinor} />,
    },
  ];
  return (
    <DataTable
      label="Reminders and statements"
      columns={columns}
      rows={mails}
      rowKey={({ id }) => id}
      rowHref={({ clientId }) => `/clients/${clientId}`}
      empty={empty}
    />
  );
}
