import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { buttonClass } from '#components/ui/button.tsx';

interface ExportLinkProps {
  of: 'beers' | 'clients' | 'documents/litres' | 'documents/vat-summary' | 'platform/fee-invoices' | 'ledger';
  query: { teamId?: string; from?: string; to?: string; details?: 'true' };
  children?: ReactNode;
}

export function exportHref(of: ExportLinkProps['of'], query: ExportLinkProps['query']): string {
  return `/api/${of}/export?${new URLSearchParams(Object.entries(query).filter(([, value]) => value))}`;
}

export function ExportLink({ of, query, children = 'Export' }: ExportLinkProps): ReactNode {
  return (
    <a href={exportHref(of, query)} download className={buttonClass({ variant: 'secondary' })}>
      <Download aria-hidden />
      {children}
    </a>
  );
}
