'use client';

import type { ReactNode } from 'react';
import { Card } from '#components/ui/card.tsx';
import { cn } from '#components/ui/cn.ts';
import { Link } from '#components/ui/link.tsx';
import { Money } from '#components/ui/money.tsx';
import { Section } from '#components/ui/section.tsx';
import { SALES_RULE } from '#lib/clients/vocabulary.ts';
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
            'flex h-10 items-center rounded-md px-3 whitespace-nowrap sm:h-7',
            period === current ? 'bg-surface shadow-card dark:bg-line-strong' : 'text-muted hover:text-ink',
          )}
        >
          {PERIOD_NAMES[period]}
        </Link>
      ))}
    </nav>
  );
}

export function SalesSection({ sales }: { sales: Sales }): ReactNode {
  const { salesMinor, period, unit } = sales;
  return (
    <Section title="Sales" actions={<PeriodSwitch current={period} />}>
      <Card className="px-4 py-3">
        {salesMinor > 0 ? (
          <>
            <p className="text-sm text-muted">
              <Money minor={salesMinor} className="font-semibold text-ink" /> in the last {PERIOD_NAMES[period]}
            </p>
            <SalesChart sales={sales} />
            <SalesTable buckets={sales.buckets} unit={unit} />
          </>
        ) : (
          <p className="mb-1 text-sm">No sales in the last {PERIOD_NAMES[period]}.</p>
        )}
        <p className="text-xs text-muted">{SALES_RULE}</p>
      </Card>
    </Section>
  );
}
