'use client';

import type { ReactNode } from 'react';
import { AreasField, DaysFields, readAreas, readDays } from '#components/delivery/schedule-fields.tsx';
import { MoneyField } from '#components/ui/field.tsx';
import { readMoney } from '#components/ui/form-data.ts';
import { Form, FormActions, SubmitButton } from '#components/ui/form.tsx';
import { api } from '#lib/api/client.ts';
import type { GroupDetail } from '#lib/groups/schemas.ts';
import { useSaved } from './use-saved.ts';

export function GroupDeliveryForm({ group }: { group: GroupDetail }): ReactNode {
  const saved = useSaved();

  function save(data: FormData): Promise<void> {
    const terms = {
      deliveryMinor: readMoney(data, 'deliveryMinor'),
      minimumOrderMinor: readMoney(data, 'minimumOrderMinor'),
      ...readDays(data),
      postcodeAreas: readAreas(data),
    };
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
        <DaysFields legend="Delivery days" days={group} />
        <AreasField areas={group.postcodeAreas} whenEmpty="to deliver everywhere" />
      </div>
      <FormActions>
        <SubmitButton>Save delivery</SubmitButton>
      </FormActions>
    </Form>
  );
}
