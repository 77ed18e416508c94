import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { buttonClass } from '#components/ui/button.tsx';

interface ExportLinkProps {
  of:
    'beers' | 'clients' | 'debtors' | 'documents/litres' | 'documents/vat-summary' | 'platform/fee-invoices' | 'ledger';
  query: Record<string, string | undefined>;
  children?: ReactNode;
}

export function exportHref(of: ExportLinkProps['of'], query: ExportLinkProps['query']): string {
  return `/api/${of}/export?${new URLSearchParams(Object.entries(query).flatMap(([name, value]) => (value ? [[name, value]] : [])))}`;
}

export function ExportLink({ of, query, children = 'Export' }: ExportLinkProps): ReactNode {
  return (
    <a href={exportHref(of, query)} download className={buttonClass({ variant: 'secondary' })}>
      <Download aria-hidden />
      {children}
    </a>
  );
}
