import type { ReactNode } from 'react';
import { Card } from '#components/ui/card.tsx';
import { cn } from '#components/ui/cn.ts';
import { Stat } from '#components/ui/stat.tsx';
import { formatMoney } from '#lib/core/format.ts';
import { share } from '#lib/core/money.ts';
import type { Sales } from '#lib/dashboard/get-sales.ts';
import type { AgedBalance } from '#lib/debtors/schemas.ts';
import { PERIOD_NAMES } from './chart-words.ts';

interface Figure {
  label: string;
  value: string;
  hint?: ReactNode;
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
    { label: `Sales, ${period}`, value: formatMoney(salesMinor), hint: trend(salesMinor, previous.salesMinor, period) },
    {
      label: 'Orders',
      value: orderCount.toLocaleString('en-GB'),
      hint: trend(orderCount, previous.orderCount, period),
    },
    {
      label: 'Average order',
      isMinor: true,
      value: formatMoney(averageOf(sales)),
      hint: orderCount > 0 && trend(averageOf(sales), averageOf(previous), period),
    },
  ];
}

function owedFigure({ balanceMinor, overdueMinor }: AgedBalance): Figure {
  const late = <span className="font-medium text-warning">{formatMoney(overdueMinor)} overdue</span>;
  return {
    label: 'Owed to you',
    value: formatMoney(balanceMinor),
    hint: overdueMinor > 0 ? late : 'Nothing overdue',
    href: '/debtors',
  };
}

export function Figures({ sales, owed }: { sales: Sales; owed?: AgedBalance }): ReactNode {
  return (
    <Card flush>
      {/* The gaps show the background, which draws the lines between any number of figures. */}
      <ul aria-label="Figures" className="flex flex-wrap gap-px bg-line">
        {[...figuresOf(sales), ...(owed ? [owedFigure(owed)] : [])].map(({ isMinor, ...figure }) => (
          <li key={figure.label} className={cn('grow bg-surface sm:basis-0', isMinor && 'max-sm:hidden')}>
            <Stat {...figure} className="h-full rounded-none border-0 shadow-none max-sm:px-3 max-sm:py-2" />
          </li>
        ))}
      </ul>
    </Card>
  );
}
