'use client';

import { usePathname } from 'next/navigation';
import type { ReactNode } from 'react';
import { Tabs } from '#components/ui/tabs.tsx';

const TABS = [
  { label: 'Profile', href: '/settings' },
  { label: 'Trade terms', href: '/settings/terms' },
  { label: 'Delivery', href: '/settings/delivery' },
  { label: 'Credit', href: '/settings/credit' },
  { label: 'Team', href: '/settings/team' },
  { label: 'Billing', href: '/settings/billing' },
  { label: 'API tokens', href: '/settings/api-tokens', roles: ['owner', 'admin'] },
  { label: 'Audit log', href: '/settings/audit-log', roles: ['owner'] },
  { label: 'Assistant log', href: '/settings/assistant', roles: ['owner'] },
];

export function SettingsTabs({ role }: { role: string }): ReactNode {
  const pathname = usePathname();
  const tabs = TABS.filter(({ roles }) => roles?.includes(role) ?? true);
  return (
    <Tabs label="Settings" className="mb-8" tabs={tabs.map((tab) => ({ ...tab, current: tab.href === pathname }))} />
  );
}
