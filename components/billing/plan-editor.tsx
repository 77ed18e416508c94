'use client';

import { useState, type ReactElement, type ReactNode } from 'react';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { MoneyField, TextField } from '#components/ui/field.tsx';
import {
  readMoney,
  readNumber,
  readOptionalMoney,
  readOptionalNumber,
  readOptionalText,
  readText,
} from '#components/ui/form-data.ts';
import { Notice } from '#components/ui/notice.tsx';
import { toast } from '#components/ui/toast.ts';
import { api } from '#lib/api/client.ts';
import { cardCostWarning } from '#lib/billing/costs/break-even.ts';
import type { FeeTerms } from '#lib/billing/fee.ts';
import type { PlanView } from '#lib/billing/plans/schemas.ts';
import { readFeeTerms } from './read-fee-terms.ts';

interface PlanEditorProps {
  /** Left out for a new one. */
  plan?: PlanView;
  cardCost: FeeTerms;
}

function PriceFields({ plan, cardCost }: PlanEditorProps): ReactNode {
  const [fee, setFee] = useState<FeeTerms | undefined>(plan);
  const warning = fee && cardCostWarning(fee, cardCost);

  function follow({ form }: HTMLFieldSetElement): void {
    try {
      if (form) setFee(readFeeTerms(new FormData(form)));
    } catch {
      setFee(undefined);
    }
  }

  return (
    <fieldset
      className="col-span-full grid min-w-0 grid-cols-2 gap-4"
      onChange={({ currentTarget }) => follow(currentTarget)}
    >
      <MoneyField name="priceMinor" label="Monthly price" defaultMinor={plan?.priceMinor} required />
      <MoneyField name="yearlyPriceMinor" label="Yearly price" optional defaultMinor={plan?.yearlyPriceMinor} />
      <TextField
        name="trialDays"
        label="Free trial"
        optional
        suffix="days"
        inputMode="numeric"
        className="col-span-full"
        hint="It needs no card, and each brewery gets one."
        defaultValue={plan?.trialDays || ''}
      />
      <TextField
        name="percentBps"
        label="Share of each order"
        suffix="%"
        inputMode="decimal"
        defaultValue={plan && plan.percentBps / 100}
        required
      />
      <MoneyField name="fixedMinor" label="Fixed fee" defaultMinor={plan?.fixedMinor} required />
      {warning && (
        <Notice tone="warning" role="status" className="col-span-full">
          {warning}
        </Notice>
      )}
    </fieldset>
  );
}

export function PlanEditor({ plan, cardCost, trigger }: PlanEditorProps & { trigger: ReactElement }): ReactNode {
  async function save(data: FormData): Promise<void> {
    const details = {
      name: readText(data, 'name'),
      description: readOptionalText(data, 'description'),
      seats: readNumber(data, 'seats'),
      assistantMessages: readNumber(data, 'assistantMessages'),
      creditClients: readNumber(data, 'creditClients'),
    };
    const prices = (): FeeTerms & Pick<PlanView, 'priceMinor' | 'yearlyPriceMinor' | 'trialDays'> => ({
      ...readFeeTerms(data),
      priceMinor: readMoney(data, 'priceMinor'),
      yearlyPriceMinor: readOptionalMoney(data, 'yearlyPriceMinor'),
      trialDays: readOptionalNumber(data, 'trialDays') ?? 0,
    });
    if (plan) await api.updatePlan({ key: plan.key, ...details, ...(plan.priceMinor > 0 && prices()) });
    else await api.createPlan({ key: readText(data, 'key'), ...details, ...prices() });
    toast.success(`${details.name} saved`);
  }

  return (
    <ConfirmDialog
      size="md"
      title={plan ? `Edit ${plan.name}` : 'New plan'}
      description={
        plan &&
        (plan.priceMinor > 0
          ? 'Subscribers keep the price they signed up at. A new fee applies from their next order.'
          : 'Its fee is the platform fee, on the Overview tab.')
      }
      trigger={trigger}
      confirmLabel="Save plan"
      onConfirm={save}
    >
      <div className="grid grid-cols-2 gap-4">
        <TextField
          name="name"
          label="Name"
          className={plan && 'col-span-full'}
          defaultValue={plan?.name}
          maxLength={40}
          required
        />
        {!plan && (
          <TextField
            name="key"
            label="Key"
            hint="For the API. It cannot change."
            autoCapitalize="none"
            maxLength={40}
            required
          />
        )}
        <TextField
          name="description"
          label="Description"
          optional
          className="col-span-full"
          defaultValue={plan?.description ?? ''}
          maxLength={160}
        />
        {plan?.priceMinor !== 0 && <PriceFields plan={plan} cardCost={cardCost} />}
        <TextField name="seats" label="Staff seats" inputMode="numeric" defaultValue={plan?.seats} required />
        <TextField
          name="assistantMessages"
          label="Messages a month"
          inputMode="numeric"
          defaultValue={plan?.assistantMessages}
          required
        />
        <TextField
          name="creditClients"
          label="Clients with credit terms"
          inputMode="numeric"
          defaultValue={plan?.creditClients ?? 500}
          required
        />
      </div>
    </ConfirmDialog>
  );
}
