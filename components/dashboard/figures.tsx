import type { ReactNode } from 'react';
import { Card } from '#components/ui/card.tsx';
import { cn } from '#components/ui/cn.ts';
import { Link } from '#components/ui/link.tsx';
import { formatMoney } from '#lib/core/format.ts';
import { share } from '#lib/core/money.ts';
import type { Sales } from '#lib/dashboard/get-sales.ts';
import { PERIOD_NAMES } from './chart-words.ts';

interface Figure {
  label: string;
  value: string;
  note?: ReactNode;
  href?: string;
  /** A phone has no room for it. */
  isMinor?: boolean;
}

function trend(amount: number, before: number, period: string): ReactNode {
  if (before === 0) return undefined;
  const change = Math.round((amount / before - 1) * 100);
  const size = `${Math.abs(change).toLocaleString('en-GB')}%`;
  return (
    <>
      <span className={cn('font-medium', change > 0 && 'text-success')}>
        {change === 0 ? 'Level' : change > 0 ? `Up ${size}` : `Down ${size}`}
      </span>{' '}
      <span className="max-sm:sr-only">
        {change === 0 ? 'with' : 'on'} the {period} before
      </span>
    </>
  );
}

const averageOf = ({ salesMinor, orderCount }: Sales['previous']): number =>
  orderCount > 0 ? share(salesMinor, 1, orderCount) : 0;

function figuresOf(sales: Sales): Figure[] {
  const { salesMinor, orderCount, previous } = sales;
  const period = PERIOD_NAMES[sales.period];
  return [
    { label: `Sales, ${period}`, value: formatMoney(salesMinor), note: trend(salesMinor, previous.salesMinor, period) },
    {
      label: 'Orders',
      value: orderCount.toLocaleString('en-GB'),
      note: trend(orderCount, previous.orderCount, period),
    },
    {
      label: 'Average order',
      isMinor: true,
      value: formatMoney(averageOf(sales)),
      note: orderCount > 0 && trend(averageOf(sales), averageOf(previous), period),
    },
  ];
}

export function Figures({ sales }: { sales: Sales }): ReactNode {
  return (
    <Card flush>
      {/* The gaps show the background, which draws the lines between any number of figures. */}
      <ul aria-label="Figures" className="flex flex-wrap gap-px bg-line">
        {figuresOf(sales).map(({ label, value, note, href, isMinor }) => (
          <li
            key={label}
            className={cn(
              'relative grow bg-surface px-3 py-2.5 sm:basis-0 sm:px-4 sm:py-3',
              href && 'hover:bg-sunken',
              isMinor && 'max-sm:hidden',
            )}
          >
            <p className="text-xs font-medium text-muted">
              {href ? (
                <Link href={href} className="stretched-link">
                  {label}
                </Link>
              ) : (
                label
              )}
            </p>
            <p className="text-lg font-semibold tracking-tight tabular-nums md:text-xl">{value}</p>
            {note && <p className="text-xs text-muted">{note}</p>}
          </li>
        ))}
      </ul>
    </Card>
  );
}
