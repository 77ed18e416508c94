import { Scale } from 'lucide-react';
import type { ReactNode } from 'react';
import { DataTable, type Column } from '#components/ui/data-table.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { Money } from '#components/ui/money.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { Section } from '#components/ui/section.tsx';
import { Stat } from '#components/ui/stat.tsx';
import type { getMargins, Margin } from '#lib/billing/costs/get-margins.ts';
import { formatDate, formatMoney, plural } from '#lib/core/format.ts';
import type { OutputOf } from '#lib/core/operation.ts';
import { MarginAmount } from './margin-amount.tsx';

type Margins = OutputOf<typeof getMargins>;

const stripeCostsOf = (row: Margin): number => row.cardFeesMinor + row.disputeFeesMinor;
const monthName = (month: string): string => formatDate(`${month}-15`).slice('15 '.length);

const FIGURES: Column<Margin>[] = [
  { header: 'Orders', align: 'right', cell: (row) => row.orders.toLocaleString('en-GB') },
  { header: 'Sales', align: 'right', cell: (row) => <Money minor={row.salesMinor} /> },
  { header: 'Order fees', align: 'right', cell: (row) => <Money minor={row.orderFeesMinor} /> },
  { header: 'Subscriptions', align: 'right', cell: (row) => <Money minor={row.subscriptionsMinor} /> },
  { header: 'VAT', align: 'right', cell: (row) => <Money minor={row.vatMinor} /> },
  { header: 'Stripe’s costs', align: 'right', cell: (row) => <Money minor={stripeCostsOf(row)} /> },
  { header: 'Margin', align: 'right', phone: 'aside', cell: (row) => <MarginAmount minor={row.marginMinor} /> },
];

/** A month with several plans has a row for its total, and then one for each. */
function monthRows({
  month,
  plans,
  ...total
}: Margins['months'][number]): (Margins['plans'][number] & { month: string })[] {
  const rows = plans.length > 1 ? [{ ...total, planKey: '', planName: 'All plans' }, ...plans] : plans;
  return rows.map((row) => ({ ...row, month }));
}

export function MarginReport({ total, plans, months }: Margins): ReactNode {
  if (months.length === 0) {
    return (
      <EmptyState
        icon={<Scale />}
        title="No payments in this period"
        description="Once an order or a plan is paid, you will see what you earned and what Stripe charged for it."
      />
    );
  }
  const figures = FIGURES.filter(({ header }) => header !== 'VAT' || total.vatMinor !== 0);
  return (
    <div className="space-y-10">
      <div className="space-y-3">
        <div className="grid gap-3 sm:grid-cols-3">
          <Stat
            label="Earned"
            value={formatMoney(total.orderFeesMinor + total.subscriptionsMinor)}
            hint={`${formatMoney(total.orderFeesMinor)} from orders, ${formatMoney(total.subscriptionsMinor)} from subscriptions`}
          />
          <Stat
            label="Stripe’s costs"
            value={formatMoney(stripeCostsOf(total))}
            hint={`${formatMoney(total.cardFeesMinor)} for cards, ${formatMoney(total.disputeFeesMinor)} for disputes`}
          />
          <Stat
            label="Margin"
            value={<MarginAmount minor={total.marginMinor} />}
            hint={`${total.vatMinor ? `After ${formatMoney(total.vatMinor)} of VAT, and before` : 'Before'} Stripe’s separate charges for Connect and Billing`}
          />
        </div>
        {total.estimatedCharges > 0 && (
          <Notice>
            Stripe’s fee on {plural(total.estimatedCharges, 'payment')} is not known yet, so it is estimated at the card
            rate on the Plans page.
          </Notice>
        )}
      </div>
      <Section
        title="By plan"
        description="An order counts towards the plan that its brewery was on when it was placed."
      >
        <DataTable
          label="Margin by plan"
          rows={plans}
          rowKey={(row) => row.planKey ?? ''}
          columns={[{ header: 'Plan', cell: (row) => row.planName }, ...figures]}
        />
      </Section>
      <Section title="By month" description="Refunds and disputes count in the month that their order was paid.">
        <DataTable
          label="Margin by month"
          rows={months.flatMap(monthRows)}
          rowKey={(row) => `${row.month} ${row.planKey}`}
          columns={[
            {
              header: 'Month and plan',
              cell: (row) => (
                <>
                  <span className="whitespace-nowrap">{monthName(row.month)}</span>{' '}
                  <span className="font-normal text-muted">{row.planName}</span>
                </>
              ),
            },
            ...figures,
          ]}
        />
      </Section>
    </div>
  );
}
