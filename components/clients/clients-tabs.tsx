import type { ReactNode } from 'react';
import { Tabs } from '#components/ui/tabs.tsx';

const TABS = [
  { key: 'all', label: 'All clients', href: '/clients' },
  { key: 'quiet', label: 'Gone quiet', href: '/clients?quiet=true' },
  { key: 'calls', label: 'Call list', href: '/clients/call-list' },
  { key: 'lists', label: 'Price lists', href: '/clients/price-lists' },
  { key: 'requests', label: 'Account requests', href: '/clients/requests' },
  { key: 'archived', label: 'Archived', href: '/clients?archived=true' },
] as const;

export function ClientsTabs({ current }: { current: (typeof TABS)[number]['key'] }): ReactNode {
  return (
    <Tabs
      label="Clients"
      className="mb-4"
      tabs={TABS.filter(({ key }) => key !== 'archived' || key === current).map(({ key, ...tab }) => ({
        ...tab,
        current: key === current,
      }))}
    />
  );
}
