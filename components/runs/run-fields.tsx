'use client';

import type { ReactNode } from 'react';
import { SelectField, TextField } from '#components/ui/field.tsx';
import { readOptionalText, readText } from '#components/ui/form-data.ts';
import { CheckboxField } from '#components/ui/toggle-field.tsx';
import { formatDay, plural } from '#lib/core/format.ts';
import type { Van } from '#lib/runs/schemas.ts';
import { formatWeight } from '#lib/runs/vocabulary.ts';

interface RunValues {
  date: string;
  vanId: string | null;
  driverName: string | null;
}

export function readRunFields(data: FormData): RunValues {
  return {
    date: readText(data, 'date'),
    vanId: readOptionalText(data, 'vanId'),
    driverName: readOptionalText(data, 'driverName'),
  };
}

interface RunFieldsProps extends Partial<RunValues> {
  vans: Van[];
  onDateChange?: (date: string) => void;
}

export function RunFields({ vans, date, vanId = vans[0]?.id, driverName, onDateChange }: RunFieldsProps): ReactNode {
  const options = vans.map(({ id, name, maxLoadKg }) => ({ value: id, label: `${name} (${formatWeight(maxLoadKg)})` }));
  return (
    <>
      <TextField
        name="date"
        type="date"
        label="Day"
        defaultValue={date}
        onChange={({ target }) => onDateChange?.(target.value)}
        required
      />
      {vans.length > 0 && (
        <SelectField
          name="vanId"
          label="Van"
          defaultValue={vanId ?? ''}
          options={[...options, { value: '', label: 'Not chosen yet' }]}
        />
      )}
      <TextField name="driverName" label="Driver" optional defaultValue={driverName ?? ''} maxLength={60} />
    </>
  );
}

/** Offered only when some of the orders are due on a day other than the run's. */
export function MoveDaysField({ dueDates, date }: { dueDates: (string | null)[]; date: string }): ReactNode {
  const count = dueDates.filter((due) => due && due !== date).length;
  if (count === 0 || !date) return null;
  return (
    <CheckboxField
      name="moveDays"
      defaultChecked
      label={`Move ${plural(count, 'order')} to ${formatDay(date)}`}
      hint={
        count === 1
          ? 'It is due on another day. Its client is emailed.'
          : 'They are due on other days. Their clients are emailed.'
      }
    />
  );
}
