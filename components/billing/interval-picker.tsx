'use client';

import type { ReactNode } from 'react';
import { RadioField } from '#components/ui/toggle-field.tsx';
import { MONTHS_IN } from '#lib/billing/interval.ts';
import { formatMoney } from '#lib/core/format.ts';
import type { BillingInterval } from '#prisma/client/enums.ts';
import type { PlanOnOffer } from './types.ts';

interface IntervalPickerProps {
  plan: PlanOnOffer;
  value: BillingInterval;
  onChange: (interval: BillingInterval) => void;
}

function yearlyHint({ priceMinor, yearlyPriceMinor }: PlanOnOffer): string {
  if (yearlyPriceMinor === null) return 'At the price you have now';
  const savingMinor = priceMinor * MONTHS_IN.year - yearlyPriceMinor;
  return `${formatMoney(yearlyPriceMinor)} a year${savingMinor > 0 ? `, saving ${formatMoney(savingMinor)}` : ''}`;
}

export function IntervalPicker({ plan, value, onChange }: IntervalPickerProps): ReactNode {
  const choices = [
    { interval: 'month', label: 'Monthly', hint: `${formatMoney(plan.priceMinor)} a month` },
    { interval: 'year', label: 'Yearly', hint: yearlyHint(plan) },
  ] as const;
  return (
    <fieldset className="grid min-w-0 grid-cols-2 gap-4">
      <legend className="mb-2 text-sm font-medium">Pay</legend>
      {choices.map(({ interval, ...words }) => (
        <RadioField
          key={interval}
          name="interval"
          {...words}
          checked={interval === value}
          onChange={() => onChange(interval)}
        />
      ))}
    </fieldset>
  );
}
