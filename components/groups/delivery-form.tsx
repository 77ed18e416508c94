'use client';

import type { ReactNode } from 'react';
import { MoneyField, TextAreaField, TextField } from '#components/ui/field.tsx';
import { readList, readMoney, readNumber, readText } from '#components/ui/form-data.ts';
import { Form, FormActions, SubmitButton } from '#components/ui/form.tsx';
import { CheckboxField } from '#components/ui/toggle-field.tsx';
import { api } from '#lib/api/client.ts';
import { WEEKDAYS } from '#lib/delivery/words.ts';
import type { GroupDetail } from '#lib/groups/schemas.ts';
import { useSaved } from './use-saved.ts';

function readAreas(data: FormData): string[] {
  return readText(data, 'postcodeAreas')
    .split(/[\s,;]+/)
    .filter(Boolean);
}

export function GroupDeliveryForm({ group }: { group: GroupDetail }): ReactNode {
  const saved = useSaved();

  function save(data: FormData): Promise<void> {
    const terms = {
      deliveryMinor: readMoney(data, 'deliveryMinor'),
      minimumOrderMinor: readMoney(data, 'minimumOrderMinor'),
      deliveryDays: readList(data, 'deliveryDays').map(Number),
      cutOffDaysBefore: readNumber(data, 'cutOffDaysBefore'),
      cutOffTime: readText(data, 'cutOffTime'),
      postcodeAreas: readAreas(data),
    };
    if (terms.deliveryDays.length === 0) throw new Error('Choose at least one delivery day.');
    return saved(api.updateGroupDelivery({ groupId: group.id, ...terms }), 'Delivery saved');
  }

  return (
    <Form aria-label="Delivery" onSubmit={save}>
      <div className="grid gap-4 sm:grid-cols-2">
        <MoneyField
          name="deliveryMinor"
          label="Delivery charge"
          hint="Before VAT. The hub earns it."
          defaultMinor={group.deliveryMinor}
          required
        />
        <MoneyField
          name="minimumOrderMinor"
          label="Minimum order"
          hint="For the whole basket, before VAT"
          defaultMinor={group.minimumOrderMinor}
          required
        />
        <fieldset className="col-span-full">
          <legend className="mb-2 text-sm font-medium">Delivery days</legend>
          <div className="grid grid-cols-2 gap-3 sm:grid-cols-4">
            {WEEKDAYS.map((day, index) => (
              <CheckboxField
                key={day}
                name="deliveryDays"
                label={day}
                value={index + 1}
                defaultChecked={group.deliveryDays.includes(index + 1)}
              />
            ))}
          </div>
        </fieldset>
        <TextField
          name="cutOffDaysBefore"
          label="Orders close"
          suffix="days before"
          inputMode="numeric"
          maxLength={2}
          defaultValue={group.cutOffDaysBefore}
          required
        />
        <TextField name="cutOffTime" label="Closing time" type="time" defaultValue={group.cutOffTime} required />
        <TextAreaField
          name="postcodeAreas"
          label="Postcode areas"
          hint="Areas or districts, such as LA, PR1, BB7. Leave it empty to deliver everywhere."
          rows={2}
          maxLength={3000}
          autoCapitalize="characters"
          defaultValue={group.postcodeAreas.join(', ')}
          optional
          className="col-span-full"
        />
      </div>
      <FormActions>
        <SubmitButton>Save delivery</SubmitButton>
      </FormActions>
    </Form>
  );
}
