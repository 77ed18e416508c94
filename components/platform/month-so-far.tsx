import type { ReactNode } from 'react';
import { Money } from '#components/ui/money.tsx';
import { Section } from '#components/ui/section.tsx';
import { Stat } from '#components/ui/stat.tsx';
import { load } from '#lib/api/pages.ts';
import { getMargins, type Margin } from '#lib/billing/costs/get-margins.ts';
import { dayOf } from '#lib/core/calendar.ts';
import { now } from '#lib/core/clock.ts';
import { DEFAULT_TIME_ZONE, formatMoney } from '#lib/core/format.ts';

const FIGURES: Record<string, (month: Margin) => number> = {
  Sales: (month) => month.salesMinor,
  'Fees and plans': (month) => month.orderFeesMinor + month.subscriptionsMinor,
  Margin: (month) => month.marginMinor,
};

export async function MonthSoFar(): Promise<ReactNode> {
  const { months } = await load(getMargins, { months: 2 });
  const today = dayOf(now(), DEFAULT_TIME_ZONE);
  const current = months.find(({ month }) => today.startsWith(month));
  const last = months.find((month) => month !== current);
  return (
    <Section
      title="This month"
      description="The margin is what the platform earned, less any VAT and what Stripe charged it."
    >
      <div className="grid grid-cols-2 gap-3 max-lg:*:first:col-span-2 lg:grid-cols-3">
        {Object.entries(FIGURES).map(([label, figureOf]) => (
          <Stat
            key={label}
            label={label}
            value={<Money minor={current ? figureOf(current) : 0} />}
            hint={`${formatMoney(last ? figureOf(last) : 0)} in all of last month`}
            href="/platform/margins"
          />
        ))}
      </div>
    </Section>
  );
}
