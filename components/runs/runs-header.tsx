import type { ReactNode } from 'react';
import { PageHeader } from '#components/ui/page-header.tsx';
import { Tabs } from '#components/ui/tabs.tsx';

const TABS = [
  { label: 'Coming up', href: '/runs' },
  { label: 'Past', href: '/runs/past' },
  { label: 'Vans', href: '/runs/vans' },
] as const;

export function RunsHeader({ tab, action }: { tab: (typeof TABS)[number]['label']; action?: ReactNode }): ReactNode {
  return (
    <>
      <PageHeader title="Runs" description="What each van takes out, stop by stop." actions={action} className="mb-3" />
      <Tabs label="Runs" tabs={TABS.map((one) => ({ ...one, current: one.label === tab }))} className="mb-6" />
    </>
  );
}
