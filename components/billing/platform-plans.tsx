'use client';

import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { Badge } from '#components/ui/badge.tsx';
import { Button } from '#components/ui/button.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { DataTable, type Column } from '#components/ui/data-table.tsx';
import { Money } from '#components/ui/money.tsx';
import { Section } from '#components/ui/section.tsx';
import { api } from '#lib/api/client.ts';
import { cardCostOf } from '#lib/billing/costs/break-even.ts';
import { feeInWords } from '#lib/billing/fee.ts';
import { plural } from '#lib/core/format.ts';
import { PlanEditor } from './plan-editor.tsx';
import type { PlanListing } from './types.ts';

type Row = PlanListing['plans'][number];

function RetireOrRestore({ plan: { key, name, isRetired } }: { plan: Row }): ReactNode {
  const verb = isRetired ? 'Restore' : 'Retire';
  return (
    <ConfirmDialog
      title={`${verb} ${name}?`}
      description={
        isRetired
          ? 'Breweries will be able to choose it again.'
          : 'No one new can choose it. Its subscribers keep it until they leave.'
      }
      trigger={
        <Button variant="ghost" size="sm" aria-label={`${verb} ${name}`}>
          {verb}
        </Button>
      }
      confirmLabel={`${verb} plan`}
      onConfirm={() => (isRetired ? api.restorePlan : api.retirePlan)({ key })}
    />
  );
}

const COLUMNS: Column<Row>[] = [
  {
    header: 'Plan',
    cell: (plan) => (
      <>
        {plan.name} {plan.isRetired && <Badge>Retired</Badge>}
      </>
    ),
  },
  { header: 'A month', align: 'right', phone: 'aside', cell: (plan) => <Money minor={plan.priceMinor} /> },
  {
    header: 'A year',
    align: 'right',
    cell: (plan) => plan.yearlyPriceMinor && <Money minor={plan.yearlyPriceMinor} />,
  },
  { header: 'Trial', align: 'right', cell: (plan) => plan.trialDays > 0 && plural(plan.trialDays, 'day') },
  { header: 'Fee', align: 'right', cell: feeInWords },
  { header: 'Seats', align: 'right', cell: (plan) => plan.seats },
  { header: 'Messages', align: 'right', cell: (plan) => plan.assistantMessages.toLocaleString('en-GB') },
  { header: 'On credit', align: 'right', cell: (plan) => plan.creditClients.toLocaleString('en-GB') },
  { header: 'Breweries', align: 'right', cell: (plan) => plan.subscribers },
];

export function PlatformPlans({ plans, settings, editable }: PlanListing & { editable: boolean }): ReactNode {
  const cardCost = cardCostOf(settings);
  const actions: Column<Row> = {
    header: 'Actions',
    hideHeader: true,
    align: 'right',
    cell: (plan) => (
      <div className="flex justify-end gap-1">
        {plan.priceMinor > 0 && <RetireOrRestore plan={plan} />}
        <PlanEditor
          plan={plan}
          cardCost={cardCost}
          trigger={
            <Button variant="secondary" size="sm" aria-label={`Edit ${plan.name}`}>
              Edit
            </Button>
          }
        />
      </div>
    ),
  };
  return (
    <Section
      title="Plans"
      description="What breweries can subscribe to. Changes are copied to Stripe."
      actions={
        editable && (
          <PlanEditor
            cardCost={cardCost}
            trigger={
              <Button>
                <Plus aria-hidden />
                New plan
              </Button>
            }
          />
        )
      }
    >
      <DataTable
        label="Plans"
        rows={plans}
        rowKey={(plan) => plan.key}
        columns={editable ? [...COLUMNS, actions] : COLUMNS}
      />
    </Section>
  );
}
