import type { ReactNode } from 'react';
import { Card } from '#components/ui/card.tsx';
import { cn } from '#components/ui/cn.ts';
import type { Client } from '#lib/clients/schemas.ts';
import { formatMoney } from '#lib/core/format.ts';
import { termsInWords } from '#lib/receivables/terms.ts';

interface ClientSummaryProps {
  client: Client & { notes?: string | null };
  action?: ReactNode;
}

export function ClientSummary({ client, action }: ClientSummaryProps): ReactNode {
  const { balanceMinor, overdueMinor, onOrderMinor, availableCreditMinor: leftMinor } = client;
  const figures = [
    { label: balanceMinor < 0 ? 'In credit' : 'Owes', minor: Math.abs(balanceMinor) },
    overdueMinor > 0 && { label: 'Overdue', minor: overdueMinor, isBad: true },
    onOrderMinor > 0 && { label: 'On order', minor: onOrderMinor },
    leftMinor !== null && {
      label: leftMinor < 0 ? 'Over limit' : 'Credit left',
      minor: Math.abs(leftMinor),
      isBad: leftMinor < 0,
    },
  ].filter((figure) => figure !== false);
  return (
    <Card className="flex flex-wrap items-center gap-x-8 gap-y-3 p-4 text-sm">
      <div className="min-w-0 grow basis-64 wrap-anywhere">
        <div className="flex items-center justify-between gap-3 sm:justify-start">
          <h2 className="text-base font-semibold tracking-tight">{client.name}</h2>
          {action}
        </div>
        <p className="text-muted">
          {[client.contactName, client.phone, termsInWords(client.terms), client.priceList?.name]
            .filter(Boolean)
            .join(' · ')}
        </p>
      </div>
      <dl className="flex flex-wrap gap-x-6 gap-y-2">
        {figures.map(({ label, minor, isBad }) => (
          <div key={label}>
            <dt className="text-xs text-muted">{label}</dt>
            <dd className={cn('font-semibold tabular-nums', isBad && 'text-danger')}>{formatMoney(minor)}</dd>
          </div>
        ))}
      </dl>
      {client.notes && (
        <p className="line-clamp-3 basis-full border-t pt-3 wrap-anywhere whitespace-pre-line text-muted">
          {client.notes}
        </p>
      )}
    </Card>
  );
}
