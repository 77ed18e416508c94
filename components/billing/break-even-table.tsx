import type { ReactNode } from 'react';
import { MarginAmount } from '#components/platform/margin-amount.tsx';
import { DataTable } from '#components/ui/data-table.tsx';
import { Section } from '#components/ui/section.tsx';
import { cardCostOf, type BreakEven } from '#lib/billing/costs/break-even.ts';
import { feeInWords } from '#lib/billing/fee.ts';
import { formatMoney, plural } from '#lib/core/format.ts';
import type { PlanListing } from './types.ts';

function losingOrders({ losesOn, orderMinor }: BreakEven): string {
  if (orderMinor === null) return losesOn === 'every_order' ? 'Every order' : 'No order';
  return `Orders ${losesOn === 'smaller_orders' ? 'under' : 'over'} ${formatMoney(orderMinor)}`;
}

function losingVolume({ monthlyOrders }: BreakEven): string {
  if (monthlyOrders === null) return 'Never';
  return monthlyOrders === 0 ? 'From the first order' : `Past ${plural(monthlyOrders, 'order')} a month`;
}

export function BreakEvenTable({ plans, settings, typicalOrderMinor }: PlanListing): ReactNode {
  return (
    <Section
      title="Break-even"
      description={`Stripe's card fee comes out of yours. This assumes ${feeInWords(cardCostOf(settings))}, from the settings below, and a typical order of ${formatMoney(typicalOrderMinor)}.`}
    >
      <DataTable
        label="Break-even"
        rows={plans.filter((plan) => !plan.isRetired || plan.subscribers > 0)}
        rowKey={(plan) => plan.key}
        columns={[
          { header: 'Plan', cell: (plan) => plan.name },
          { header: 'The fee loses on', cell: (plan) => losingOrders(plan.breakEven) },
          {
            header: 'Margin on a typical order',
            align: 'right',
            cell: (plan) => <MarginAmount minor={plan.breakEven.typicalOrderMarginMinor} />,
          },
          { header: 'Loses with its subscription', align: 'right', cell: (plan) => losingVolume(plan.breakEven) },
        ]}
      />
    </Section>
  );
}
