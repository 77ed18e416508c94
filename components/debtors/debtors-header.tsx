import type { ReactNode } from 'react';
import { PageHeader } from '#components/ui/page-header.tsx';
import { Tabs } from '#components/ui/tabs.tsx';

const SECTIONS = [
  { label: 'Who owes what', href: '/debtors' },
  { label: 'Reminders', href: '/debtors/reminders' },
  { label: 'Sent', href: '/debtors/sent' },
] as const;

interface DebtorsHeaderProps {
  current: (typeof SECTIONS)[number]['href'];
  description: string;
  actions?: ReactNode;
}

export function DebtorsHeader({ current, ...header }: DebtorsHeaderProps): ReactNode {
  return (
    <>
      <PageHeader title="Debtors" {...header} className="mb-3" />
      <Tabs
        label="Debtors"
        tabs={SECTIONS.map((tab) => ({ ...tab, current: tab.href === current }))}
        className="mb-4"
      />
    </>
  );
}
