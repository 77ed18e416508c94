import type { ReactNode } from 'react';
import { cn } from '#components/ui/cn.ts';
import { Money } from '#components/ui/money.tsx';
import { formatMoney } from '#lib/core/format.ts';
import type { AgedBalance } from '#lib/debtors/schemas.ts';
import { AGES } from '#lib/debtors/vocabulary.ts';

const SHADES = ['bg-line-strong', 'bg-accent/55', 'bg-accent', 'bg-danger/60', 'bg-danger'];

/** Shows what is owed, and a bar of how late it is. */
export function AgedSummary({ totals, className }: { totals: AgedBalance; className?: string }): ReactNode {
  const { balanceMinor, overdueMinor, creditMinor } = totals;
  const facts = [
    overdueMinor > 0 ? `${formatMoney(overdueMinor)} overdue` : 'nothing overdue',
    creditMinor > 0 && `after ${formatMoney(creditMinor)} of unallocated credit`,
  ];
  return (
    <div className={cn('@container space-y-4', className)}>
      <p className="flex flex-wrap items-baseline gap-x-3">
        <Money minor={balanceMinor} className="text-2xl font-semibold tracking-tight" />{' '}
        <span className="text-sm text-muted">{facts.filter(Boolean).reverse().join(', with ')}</span>
      </p>
      <div aria-hidden className="flex h-2.5 gap-0.5 overflow-hidden rounded-full bg-sunken">
        {AGES.map(
          ({ key }, index) =>
            totals[key] > 0 && (
              <div key={key} className={cn('min-w-1', SHADES[index])} style={{ flexGrow: totals[key] }} />
            ),
        )}
      </div>
      <dl className="grid gap-x-4 gap-y-2 text-sm @lg:grid-cols-5">
        {AGES.map(({ key, label }, index) => (
          <div key={key} className="flex justify-between gap-x-4 @lg:flex-col">
            <dt className="flex items-center gap-1.5 whitespace-nowrap text-muted">
              <span aria-hidden className={cn('size-2 shrink-0 rounded-full', SHADES[index])} />
              {label}
            </dt>
            <dd>
              <Money minor={totals[key]} className={totals[key] > 0 ? 'font-medium' : 'text-muted'} />
            </dd>
          </div>
        ))}
      </dl>
    </div>
  );
}
