'use client';

import type { ReactNode } from 'react';
import { TextAreaField, TextField } from '#components/ui/field.tsx';
import { readList, readNumber, readText } from '#components/ui/form-data.ts';
import { CheckboxField } from '#components/ui/toggle-field.tsx';
import { sortAreas, WEEKDAYS } from '#lib/delivery/words.ts';

interface Days {
  deliveryDays: number[];
  cutOffDaysBefore: number;
  cutOffTime: string;
}

const NAMES = { deliveryDays: 'deliveryDays', cutOffDaysBefore: 'cutOffDaysBefore', cutOffTime: 'cutOffTime' };

/** The API's name for each field, so that an error lands beside it. */
type Names = typeof NAMES;

export function readDays(data: FormData, names: Names = NAMES): Days {
  const deliveryDays = readList(data, names.deliveryDays).map(Number);
  if (deliveryDays.length === 0) throw new Error('Choose at least one day.');
  return {
    deliveryDays,
    cutOffDaysBefore: readNumber(data, names.cutOffDaysBefore),
    cutOffTime: readText(data, names.cutOffTime),
  };
}

/** Weekdays and a cut-off, for a grid of two columns. */
export function DaysFields({ legend, days, names = NAMES }: { legend: string; days: Days; names?: Names }): ReactNode {
  return (
    <>
      <fieldset className="col-span-full">
        <legend className="mb-2 text-sm font-medium">{legend}</legend>
        <div className="grid grid-cols-2 gap-3 sm:grid-cols-4">
          {WEEKDAYS.map((day, index) => (
            <CheckboxField
              key={day}
              name={names.deliveryDays}
              label={day}
              value={index + 1}
              defaultChecked={days.deliveryDays.includes(index + 1)}
            />
          ))}
        </div>
      </fieldset>
      <TextField
        name={names.cutOffDaysBefore}
        label="Orders close"
        suffix="days before"
        inputMode="numeric"
        maxLength={2}
        defaultValue={days.cutOffDaysBefore}
        required
      />
      <TextField name={names.cutOffTime} label="Closing time" type="time" defaultValue={days.cutOffTime} required />
    </>
  );
}

export function readAreas(data: FormData): string[] {
  return readText(data, 'postcodeAreas')
    .split(/[\s,;]+/)
    .filter(Boolean);
}

export function AreasField({ areas, whenEmpty }: { areas: string[]; whenEmpty: string }): ReactNode {
  return (
    <TextAreaField
      name="postcodeAreas"
      label="Postcode areas"
      hint={`Areas or districts, such as LA, PR1, BB7. Leave it empty ${whenEmpty}.`}
      rows={2}
      maxLength={3000}
      autoCapitalize="characters"
      defaultValue={sortAreas(areas).join(', ')}
      optional
      className="col-span-full"
    />
  );
}
