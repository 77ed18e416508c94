'use client';

import { TrendingDown, TrendingUp } from 'lucide-react';
import type { ReactNode } from 'react';
import { Card } from '#components/ui/card.tsx';
import { cn } from '#components/ui/cn.ts';
import { Link } from '#components/ui/link.tsx';
import { Money } from '#components/ui/money.tsx';
import { Section } from '#components/ui/section.tsx';
import { SALES_RULE } from '#lib/clients/vocabulary.ts';
import { formatMoney, plural } from '#lib/core/format.ts';
import { share } from '#lib/core/money.ts';
import type { Sales } from '#lib/dashboard/get-sales.ts';
import { PERIODS, type Period } from '#lib/dashboard/periods.ts';
import { PERIOD_NAMES } from './chart-words.ts';
import { SalesChart } from './sales-chart.tsx';
import { SalesTable } from './sales-table.tsx';

function PeriodSwitch({ current }: { current: Period }): ReactNode {
  return (
    <nav aria-label="Period" className="flex rounded-lg bg-ink/5 p-0.5 text-sm font-medium">
      {PERIODS.map((period) => (
        <Link
          key={period}
          href={`/dashboard?period=${period}`}
          scroll={false}
          aria-current={period === current ? 'page' : undefined}
          className={cn(
            'flex h-10 items-center rounded-md px-3 whitespace-nowrap sm:h-8',
            period === current ? 'bg-surface shadow-card dark:bg-line-strong' : 'text-muted hover:text-ink',
          )}
        >
          {PERIOD_NAMES[period]}
        </Link>
      ))}
    </nav>
  );
}

function Trend({ sales: { salesMinor, previous, period } }: { sales: Sales }): ReactNode {
  if (previous.salesMinor === 0) return null;
  const change = Math.round((salesMinor / previous.salesMinor - 1) * 100);
  const before = `the ${PERIOD_NAMES[period]} before`;
  if (change === 0) return <p className="text-sm text-muted">Level with {before}</p>;
  const Icon = change > 0 ? TrendingUp : TrendingDown;
  return (
    <p className={cn('flex items-center gap-1.5 text-sm font-medium', change > 0 ? 'text-success' : 'text-muted')}>
      <Icon aria-hidden className="size-4" />
      {change > 0 ? 'Up' : 'Down'} {Math.abs(change).toLocaleString('en-GB')}% on {before}
    </p>
  );
}

export function SalesSection({ sales }: { sales: Sales }): ReactNode {
  const { salesMinor, orderCount, period, unit } = sales;
  return (
    <Section title="Sales" actions={<PeriodSwitch current={period} />}>
      <Card>
        <div className="flex flex-wrap items-baseline gap-x-4 gap-y-1">
          <Money minor={salesMinor} className="text-3xl font-semibold tracking-tight" />
          <Trend sales={sales} />
        </div>
        <p className="mt-1 text-sm text-muted">
          {orderCount > 0
            ? `${plural(orderCount, 'order')}, ${formatMoney(share(salesMinor, 1, orderCount))} on average`
            : `No sales in the last ${PERIOD_NAMES[period]}.`}
        </p>
        {salesMinor > 0 && (
          <>
            <SalesChart sales={sales} />
            <SalesTable buckets={sales.buckets} unit={unit} />
          </>
        )}
        <p className="mt-2 text-xs text-muted">{SALES_RULE}</p>
      </Card>
    </Section>
  );
}
