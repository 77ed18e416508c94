import type { ReactNode } from 'react';
import { PageHeader } from '#components/ui/page-header.tsx';
import { Tabs } from '#components/ui/tabs.tsx';

const SECTIONS = [
  { label: 'Sales', href: '/invoices' },
  { label: 'Platform fees', href: '/invoices/fees' },
] as const;

interface BooksHeaderProps {
  current: (typeof SECTIONS)[number]['href'];
  description: string;
  actions?: ReactNode;
}

/** Heads each of the pages under Invoices. */
export function BooksHeader({ current, description, actions }: BooksHeaderProps): ReactNode {
  return (
    <>
      <PageHeader title="Invoices" description={description} actions={actions} className="mb-3" />
      <Tabs label="Books" tabs={SECTIONS.map((tab) => ({ ...tab, current: tab.href === current }))} className="mb-4" />
    </>
  );
}
