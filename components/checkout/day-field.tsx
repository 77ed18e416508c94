'use client';

import { useState, type ReactNode } from 'react';
import { SelectField } from '#components/ui/field.tsx';
import { formatDay } from '#lib/core/format.ts';

interface DayFieldProps<Day> {
  name: string;
  label: string;
  days: Day[];
  /** The first of these that is on offer is chosen, and failing that the soonest. */
  preferred: (string | null | undefined)[];
  hintFor: (day: Day) => string;
}

export function DayField<Day extends { date: string }>({
  name,
  label,
  days,
  preferred,
  hintFor,
}: DayFieldProps<Day>): ReactNode {
  const [picked, setPicked] = useState<string>();
  const day = [picked, ...preferred].flatMap((wanted) => days.filter(({ date }) => date === wanted))[0] ?? days[0];
  if (!day) return null;
  return (
    <SelectField
      name={name}
      label={label}
      hint={hintFor(day)}
      error={
        picked && picked !== day.date ? `${formatDay(picked)} is no longer offered, so check this day.` : undefined
      }
      value={day.date}
      onChange={({ target }) => setPicked(target.value)}
      options={days.map(({ date }) => ({ value: date, label: formatDay(date) }))}
    />
  );
}
