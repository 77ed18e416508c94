import type { ReactNode } from 'react';
import type { Period } from '#components/statement/periods.ts';
import { PageHeader } from '#components/ui/page-header.tsx';
import { queryHref } from '#components/ui/query-href.ts';
import { Tabs } from '#components/ui/tabs.tsx';

const SECTIONS = [
  { label: 'Sales', href: '/invoices' },
  { label: 'Card payments', href: '/invoices/card-payments' },
  { label: 'VAT and litres', href: '/invoices/vat' },
  { label: 'Export', href: '/invoices/export' },
  { label: 'Platform fees', href: '/invoices/fees' },
] as const;

interface BooksHeaderProps {
  current: (typeof SECTIONS)[number]['href'];
  description: string;
  /** The other pages open on the same days. */
  period?: Period;
  actions?: ReactNode;
}

/** Heads each of the pages under Invoices. */
export function BooksHeader({ current, description, period, actions }: BooksHeaderProps): ReactNode {
  const tabs = SECTIONS.map(({ label, href }) => ({
    label,
    href: queryHref(href, {}, { ...period }),
    current: href === current,
  }));
  return (
    <>
      <PageHeader title="Invoices" description={description} actions={actions} className="mb-3" />
      <Tabs label="Books" tabs={tabs} className="mb-4" />
    </>
  );
}
