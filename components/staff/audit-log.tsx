import { ScrollText } from 'lucide-react';
import type { ReactNode } from 'react';
import { Badge } from '#components/ui/badge.tsx';
import { DataTable, type Column } from '#components/ui/data-table.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { QuerySelect } from '#components/ui/query-select.tsx';
import { SearchBox } from '#components/ui/search-box.tsx';
import type { AuditEntry } from '#lib/accounts/list-audit-log.ts';
import { formatDateTime } from '#lib/core/format.ts';

const TOPICS: Record<AuditEntry['topic'], string> = {
  money: 'Money',
  prices: 'Prices',
  stock: 'Stock',
  terms: 'Trade terms',
  staff: 'Staff',
  keys: 'Keys',
  standing: 'Standing',
  notes: 'Notes',
  upkeep: 'Upkeep',
  clients: 'Clients',
};

type Topic = keyof typeof TOPICS;

const BREWERY_TOPICS: Topic[] = ['money', 'prices', 'stock', 'clients', 'terms', 'staff', 'keys'];
const PLATFORM_TOPICS: Topic[] = ['standing', 'notes', 'money', 'terms', 'upkeep', 'staff', 'keys'];

interface AuditLogProps {
  entries: AuditEntry[];
  timeZone: string;
  isFiltered: boolean;
  isPlatform: boolean;
}

export function AuditLog({ entries, timeZone, isFiltered, isPlatform }: AuditLogProps): ReactNode {
  const columns: Column<AuditEntry>[] = [
    { header: 'What', cell: ({ summary }) => <span className="font-normal wrap-anywhere">{summary}</span> },
    { header: 'About', phone: 'hidden', cell: ({ topic }) => <Badge>{TOPICS[topic]}</Badge> },
    {
      header: 'Who',
      cell: ({ actorName, actorEmail }) => (
        <>
          {actorName} <span className="block text-xs text-muted max-md:wrap-anywhere">{actorEmail}</span>
        </>
      ),
    },
    { header: 'When', className: 'whitespace-nowrap', cell: ({ at }) => formatDateTime(at, timeZone) },
  ];
  const empty = (
    <EmptyState
      icon={<ScrollText />}
      title={isFiltered ? 'Nothing matches' : 'Nothing has been changed yet'}
      description={isFiltered ? 'Try other words, or show everything.' : 'Changes appear here as they are made.'}
    />
  );
  const options = (isPlatform ? PLATFORM_TOPICS : BREWERY_TOPICS).map((value) => ({ value, label: TOPICS[value] }));
  return (
    <>
      <div className="mb-3 flex gap-2">
        <SearchBox param="search" label="Search the log" className="min-w-0 grow sm:max-w-xs" />
        <QuerySelect param="topic" label="About" placeholder="Everything" options={options} className="shrink-0" />
      </div>
      <DataTable label="Audit log" columns={columns} rows={entries} rowKey={({ id }) => id} empty={empty} />
    </>
  );
}
