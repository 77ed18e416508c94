'use client';

import { usePathname } from 'next/navigation';
import type { ReactNode } from 'react';
import { Tabs } from '#components/ui/tabs.tsx';

const TABS = [
  { label: 'Profile', href: '/settings' },
  { label: 'Trade terms', href: '/settings/terms', sellsBeer: true },
  { label: 'Delivery', href: '/settings/delivery', sellsBeer: true },
  { label: 'Credit', href: '/settings/credit', sellsBeer: true },
  { label: 'Team', href: '/settings/team' },
  { label: 'Billing', href: '/settings/billing', sellsBeer: true },
  { label: 'API tokens', href: '/settings/api-tokens', roles: ['owner', 'admin'] },
  { label: 'Audit log', href: '/settings/audit-log', roles: ['owner'] },
  { label: 'Assistant log', href: '/settings/assistant', roles: ['owner'] },
];

export function SettingsTabs({ role, isBrewery }: { role: string; isBrewery: boolean }): ReactNode {
  const pathname = usePathname();
  const tabs = TABS.filter(({ roles, sellsBeer }) => (roles?.includes(role) ?? true) && (isBrewery || !sellsBeer));
  return (
    <Tabs label="Settings" className="mb-6" tabs={tabs.map((tab) => ({ ...tab, current: tab.href === pathname }))} />
  );
}
