'use client';

import { useState, type ReactNode } from 'react';
import { readFeeTerms } from '#components/billing/read-fee-terms.ts';
import { Card } from '#components/ui/card.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { MoneyField, TextField } from '#components/ui/field.tsx';
import { Form, FormActions, SubmitButton } from '#components/ui/form.tsx';
import { toast } from '#components/ui/toast.ts';
import { Totals } from '#components/ui/totals.tsx';
import { api } from '#lib/api/client.ts';
import { feeFor, feeInWords, type FeeTerms } from '#lib/billing/fee.ts';

const EXAMPLE_MINOR = 30_000;

function WorkedExample({ terms }: { terms: FeeTerms | null }): ReactNode {
  const feeMinor = terms && feeFor(EXAMPLE_MINOR, terms);
  const isPossible = feeMinor !== null && feeMinor < EXAMPLE_MINOR;
  return (
    <div role="group" aria-label="Worked example" className="rounded-lg bg-sunken p-4">
      <Totals
        rows={[
          { label: 'On an order, with VAT, of', amount: EXAMPLE_MINOR },
          { label: 'The platform keeps', amount: feeMinor ?? '–' },
          { label: 'The brewery receives', amount: isPossible ? EXAMPLE_MINOR - feeMinor : '–', strong: true },
        ]}
      />
      {terms && !isPossible && <p className="mt-2 text-sm">An order that does not cover its fee cannot be placed.</p>}
    </div>
  );
}

export function FeeForm({ fees }: { fees: FeeTerms }): ReactNode {
  const [typed, setTyped] = useState<FeeTerms | null>(fees);
  const [proposed, setProposed] = useState(fees);
  const [confirming, setConfirming] = useState(false);

  function preview(form: HTMLFormElement): void {
    try {
      setTyped(readFeeTerms(new FormData(form)));
    } catch {
      setTyped(null);
    }
  }

  async function propose(data: FormData): Promise<void> {
    setProposed(readFeeTerms(data));
    setConfirming(true);
  }

  async function save(): Promise<void> {
    const saved = await api.updatePlatformFees(proposed);
    toast.success(`New orders now pay ${feeInWords(saved)}`);
  }

  return (
    <Card>
      <Form
        onSubmit={propose}
        onChange={({ currentTarget }) => preview(currentTarget)}
        className="grid sm:grid-cols-2 sm:gap-x-8"
      >
        <div className="space-y-4">
          <TextField
            name="percentBps"
            label="Share of the total"
            suffix="%"
            inputMode="decimal"
            defaultValue={fees.percentBps / 100}
            required
          />
          <MoneyField name="fixedMinor" label="Fixed amount" defaultMinor={fees.fixedMinor} required />
        </div>
        <WorkedExample terms={typed} />
        <FormActions>
          <SubmitButton>Save fee</SubmitButton>
        </FormActions>
      </Form>
      <ConfirmDialog
        open={confirming}
        onOpenChange={setConfirming}
        title="Change the platform fee?"
        description={`From their next order, breweries on the free plan will pay ${feeInWords(proposed)} in place of ${feeInWords(fees)}.`}
        confirmLabel={`Charge ${feeInWords(proposed)}`}
        onConfirm={save}
      >
        <WorkedExample terms={proposed} />
      </ConfirmDialog>
    </Card>
  );
}
