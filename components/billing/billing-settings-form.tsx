'use client';

import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { Card } from '#components/ui/card.tsx';
import { MoneyField, SelectField, TextField } from '#components/ui/field.tsx';
import { readMoney, readNumber, readPercent, readText } from '#components/ui/form-data.ts';
import { Form, FormActions, SubmitButton } from '#components/ui/form.tsx';
import { Section } from '#components/ui/section.tsx';
import { toast } from '#components/ui/toast.ts';
import { api } from '#lib/api/client.ts';
import type { BillingSettings } from '#lib/billing/plans/schemas.ts';

const POLICIES = [
  { value: 'period_end', label: 'At the end of the paid period' },
  { value: 'prorate_now', label: 'At once, with a credit' },
];

export function BillingSettingsForm({
  settings,
  editable,
}: {
  settings: BillingSettings;
  editable: boolean;
}): ReactNode {
  const router = useRouter();

  async function save(data: FormData): Promise<void> {
    await api.updateBillingSettings({
      downgradePolicy: readText(data, 'downgradePolicy') === 'prorate_now' ? 'prorate_now' : 'period_end',
      graceDays: readNumber(data, 'graceDays'),
      seatMinor: readMoney(data, 'seatMinor'),
      extraMessageMinor: readMoney(data, 'extraMessageMinor'),
      packMessages: readNumber(data, 'packMessages'),
      packMinor: readMoney(data, 'packMinor'),
      cardCostPercentBps: readPercent(data, 'cardCostPercentBps'),
      cardCostFixedMinor: readMoney(data, 'cardCostFixedMinor'),
    });
    toast.success('Billing settings saved');
    router.refresh();
  }

  return (
    <Section
      split
      title="Billing settings"
      description="New prices are for new purchases. The card cost is what you expect Stripe to charge. It is used for break-even and estimates, and changes no price."
    >
      <Card>
        <Form onSubmit={save}>
          <fieldset disabled={!editable} className="grid min-w-0 gap-4 sm:grid-cols-2">
            <SelectField
              name="downgradePolicy"
              label="Downgrades and fewer seats apply"
              options={POLICIES}
              defaultValue={settings.downgradePolicy}
            />
            <TextField
              name="graceDays"
              label="Grace after a failed renewal"
              suffix="days"
              inputMode="numeric"
              defaultValue={settings.graceDays}
              required
            />
            <MoneyField name="seatMinor" label="Extra seat, a month" defaultMinor={settings.seatMinor} required />
            <MoneyField
              name="extraMessageMinor"
              label="Extra assistant message"
              defaultMinor={settings.extraMessageMinor}
              required
            />
            <TextField
              name="packMessages"
              label="Messages in a pack"
              inputMode="numeric"
              defaultValue={settings.packMessages}
              required
            />
            <MoneyField name="packMinor" label="Price of a pack" defaultMinor={settings.packMinor} required />
            <TextField
              name="cardCostPercentBps"
              label="Card cost, share"
              hint="About 2.8% for the business cards that pubs use, and 1.5% for personal ones."
              suffix="%"
              inputMode="decimal"
              defaultValue={settings.cardCostPercentBps / 100}
              required
            />
            <MoneyField
              name="cardCostFixedMinor"
              label="Card cost, fixed"
              defaultMinor={settings.cardCostFixedMinor}
              required
            />
          </fieldset>
          {editable && (
            <FormActions>
              <SubmitButton>Save settings</SubmitButton>
            </FormActions>
          )}
        </Form>
      </Card>
    </Section>
  );
}
