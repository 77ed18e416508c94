'use client';

import type { ReactNode } from 'react';
import { readVatNumber } from '#components/settings/read-tax-numbers.ts';
import { Button } from '#components/ui/button.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { TextAreaField, TextField } from '#components/ui/field.tsx';
import { readCheckbox, readOptionalText, readText } from '#components/ui/form-data.ts';
import { toast } from '#components/ui/toast.ts';
import { CheckboxField } from '#components/ui/toggle-field.tsx';
import { api } from '#lib/api/client.ts';
import type { Business } from '#lib/books/fees/business-details.ts';

export function BusinessDialog({ business }: { business: Business }): ReactNode {
  async function save(data: FormData): Promise<void> {
    await api.updatePlatformBusiness({
      businessName: readText(data, 'businessName'),
      businessAddress: readText(data, 'businessAddress'),
      vatNumber: readVatNumber(data, business.vatNumber),
      vatRegisteredOn: readOptionalText(data, 'vatRegisteredOn'),
      addVatToPlans: readCheckbox(data, 'addVatToPlans'),
      feeInvoicesFrom: readOptionalText(data, 'feeInvoicesFrom'),
    });
    toast.success('Details saved');
  }

  const isNew = !business.businessName;
  return (
    <ConfirmDialog
      title="Your details"
      description="Any invoices that are due go out within the hour, and cannot be changed after that."
      confirmLabel="Save details"
      onConfirm={save}
      trigger={
        <Button variant={isNew ? 'primary' : 'secondary'}>{isNew ? 'Give your details' : 'Edit details'}</Button>
      }
    >
      <TextField name="businessName" label="Legal name" defaultValue={business.businessName ?? ''} required />
      <TextAreaField
        name="businessAddress"
        label="Address"
        rows={3}
        defaultValue={business.businessAddress ?? ''}
        required
      />
      <div className="grid gap-4 sm:grid-cols-2">
        <TextField
          name="vatNumber"
          label="VAT number"
          hint="Fees and plans then include VAT. No one pays more."
          defaultValue={business.vatNumber ?? ''}
          optional
        />
        <TextField
          name="vatRegisteredOn"
          label="Registered since"
          hint="Today, if left blank."
          type="date"
          defaultValue={business.vatRegisteredOn ?? ''}
          optional
        />
      </div>
      <CheckboxField
        name="addVatToPlans"
        label="Add VAT to the price of new subscriptions and packs"
        hint="Running subscriptions stay as they are."
        defaultChecked={business.addVatToPlans}
      />
      <TextField
        name="feeInvoicesFrom"
        label="First month to invoice"
        hint="Such as 2026-12. Leave it blank to invoice every month since your first sale."
        type="month"
        defaultValue={business.feeInvoicesFrom ?? ''}
        optional
      />
    </ConfirmDialog>
  );
}
