'use client';

import { useState, type ReactNode } from 'react';
import { PeriodForm } from '#components/statement/period-form.tsx';
import { choosePeriod, presetPeriods, type Period } from '#components/statement/periods.ts';
import { Select } from '#components/ui/input.tsx';
import { useQueryParams } from '#components/ui/use-query-params.ts';

const OTHER = 'Other dates';

interface PeriodFilterProps {
  /** Left out for all dates. */
  period?: Period;
  today: string;
  allowsAll?: boolean;
  /** Other filters, which share its row. */
  children?: ReactNode;
}

export function PeriodFilter({ period, today, allowsAll, children }: PeriodFilterProps): ReactNode {
  const { setParams } = useQueryParams();
  const [wantsOther, setWantsOther] = useState(false);
  const presets = presetPeriods(today);
  const preset = presets.find(({ from, to }) => from === period?.from && to === period.to);
  const value = wantsOther || (period && !preset) ? OTHER : (preset?.label ?? '');

  function choose(label: string): void {
    setWantsOther(label === OTHER);
    if (label === OTHER) return;
    const chosen = presets.find((one) => one.label === label);
    setParams({ from: chosen?.from ?? null, to: chosen?.to ?? null });
  }

  return (
    <div className="mb-4 space-y-3">
      <div className="grid grid-cols-2 gap-2 sm:flex sm:flex-wrap">
        {children}
        <Select
          aria-label="Period"
          value={value}
          onChange={({ target }) => choose(target.value)}
          placeholder={allowsAll ? 'All dates' : undefined}
          options={[...presets.map(({ label }) => label), OTHER].map((label) => ({ value: label, label }))}
        />
      </div>
      {value === OTHER && <PeriodForm period={period ?? choosePeriod(today, {})} />}
    </div>
  );
}
