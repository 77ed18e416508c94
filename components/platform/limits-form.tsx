'use client';

import type { ReactNode } from 'react';
import { Card } from '#components/ui/card.tsx';
import { MoneyField, TextField } from '#components/ui/field.tsx';
import { readMoney, readNumber } from '#components/ui/form-data.ts';
import { Form, FormActions, SubmitButton } from '#components/ui/form.tsx';
import { toast } from '#components/ui/toast.ts';
import { api } from '#lib/api/client.ts';

type Limits = Record<'newBuyerLimitMinor' | 'newAddressLimitMinor' | 'dailyModelMessages', number>;

async function save(data: FormData): Promise<void> {
  await api.updatePlatformSettings({
    newBuyerLimitMinor: readMoney(data, 'newBuyerLimitMinor'),
    newAddressLimitMinor: readMoney(data, 'newAddressLimitMinor'),
    dailyModelMessages: readNumber(data, 'dailyModelMessages'),
  });
  toast.success('Limits saved');
}

export function LimitsForm({ limits }: { limits: Limits }): ReactNode {
  return (
    <Card>
      <Form onSubmit={save} className="grid sm:grid-cols-2 sm:gap-x-8">
        <MoneyField
          name="newBuyerLimitMinor"
          label="Unpaid beer for a new buyer"
          hint="Before VAT, until an order of theirs is paid."
          defaultMinor={limits.newBuyerLimitMinor}
          required
        />
        <MoneyField
          name="newAddressLimitMinor"
          label="Unpaid beer for one IP address"
          hint="For all the new buyers there together."
          defaultMinor={limits.newAddressLimitMinor}
          required
        />
        <TextField
          name="dailyModelMessages"
          label="Model messages a day"
          hint="For the whole site. Free plans and trials may use half."
          inputMode="numeric"
          defaultValue={limits.dailyModelMessages}
          required
        />
        <FormActions>
          <SubmitButton>Save limits</SubmitButton>
        </FormActions>
      </Form>
    </Card>
  );
}
