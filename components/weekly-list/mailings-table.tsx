import type { ReactNode } from 'react';
import { Badge } from '#components/ui/badge.tsx';
import { DataTable, type Column } from '#components/ui/data-table.tsx';
import { Money } from '#components/ui/money.tsx';
import type { Tone } from '#components/ui/tone.ts';
import { formatDateTime } from '#lib/core/format.ts';
import type { MailingView } from '#lib/weekly-list/read-mailings.ts';

const STATUSES: Record<MailingView['status'], [label: string, tone: Tone]> = {
  sending: ['Sending', 'info'],
  sent: ['Sent', 'success'],
  stopped: ['Stopped', 'warning'],
  skipped: ['Not sent', 'neutral'],
};

const ASIDE = 'block text-xs font-normal wrap-anywhere text-muted';
const count = (value: number): string => value.toLocaleString('en-GB');

function figure(header: string, cell: (mailing: MailingView) => ReactNode): Column<MailingView> {
  return { header, align: 'right', cell: (mailing) => mailing.status !== 'skipped' && cell(mailing) };
}

const RESULTS: Column<MailingView>[] = [
  {
    header: 'Status',
    phone: 'aside',
    cell: ({ status }) => <Badge tone={STATUSES[status][1]}>{STATUSES[status][0]}</Badge>,
  },
  figure('Emails', ({ sent, recipients, refused, overLimit }) => (
    <>
      {sent === recipients ? count(sent) : `${count(sent)} of ${count(recipients)}`}
      {refused > 0 && <span className={ASIDE}>{count(refused)} refused</span>}
      {overLimit > 0 && <span className={ASIDE}>{count(overLimit)} over the limit</span>}
    </>
  )),
  figure('Unsubscribed', ({ unsubscribed }) => count(unsubscribed)),
  figure('Orders after', ({ orders }) => count(orders)),
];

export function MailingsTable({ mailings, timeZone }: { mailings: MailingView[]; timeZone: string }): ReactNode {
  const when: Column<MailingView> = {
    header: 'When',
    cell: ({ createdAt, skippedReason, actorName }) => (
      <>
        {formatDateTime(createdAt, timeZone)}
        <span className={ASIDE}>{skippedReason ?? (actorName ? `By ${actorName}` : 'On schedule')}</span>
      </>
    ),
  };
  const value = figure('Beer sold, before VAT', ({ ordersMinor }) => <Money minor={ordersMinor} />);
  return (
    <DataTable label="Lists sent" columns={[when, ...RESULTS, value]} rows={mailings} rowKey={({ id }) => id} dense />
  );
}

export function PlatformMailingsTable({ mailings }: { mailings: MailingView[] }): ReactNode {
  const brewery: Column<MailingView> = {
    header: 'Brewery',
    className: 'md:min-w-44',
    cell: ({ teamName, createdAt }) => (
      <>
        {teamName} <span className={ASIDE}>{formatDateTime(createdAt)}</span>
      </>
    ),
  };
  const note: Column<MailingView> = {
    header: 'Note',
    cell: (mailing) => mailing.note && <p className="text-left wrap-anywhere text-muted">{mailing.note}</p>,
  };
  return (
    <DataTable
      label="Weekly lists"
      columns={[brewery, note, ...RESULTS]}
      rows={mailings}
      rowKey={({ id }) => id}
      rowHref={({ teamId }) => `/platform/breweries/${teamId}`}
    />
  );
}
