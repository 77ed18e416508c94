'use client';

import { useRouter } from 'next/navigation';
import { useState, type ReactNode } from 'react';
import { IdentityFields, readIdentity } from '#components/account/identity-fields.tsx';
import { Button } from '#components/ui/button.tsx';
import { Card } from '#components/ui/card.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { DescriptionList } from '#components/ui/description-list.tsx';
import { TextField } from '#components/ui/field.tsx';
import { readNumber, readText } from '#components/ui/form-data.ts';
import { Form, FormActions, SubmitButton } from '#components/ui/form.tsx';
import { Section } from '#components/ui/section.tsx';
import { toast } from '#components/ui/toast.ts';
import { SwitchField } from '#components/ui/toggle-field.tsx';
import { api } from '#lib/api/client.ts';
import { plural } from '#lib/core/format.ts';
import type { CreditSettings } from '#lib/receivables/credit-settings.ts';
import { formatSortCode } from '#lib/receivables/vocabulary.ts';
import { readTerms, TermsFields } from './terms-fields.tsx';

interface Props {
  teamId: string;
  settings: CreditSettings;
  editable: boolean;
}

export function CreditRulesForm({ teamId, settings, editable }: Props): ReactNode {
  const router = useRouter();
  const [stops, setStops] = useState(settings.stopAfterDays !== null);
  const { terms, creditLimitMinor, clientsWithTerms, maxClientsWithTerms } = settings;

  async function save(data: FormData): Promise<void> {
    await api.updateCreditSettings({
      teamId,
      ...readTerms(data),
      stopAfterDays: stops ? readNumber(data, 'stopAfterDays') : null,
    });
    toast.success('Credit settings saved');
    router.refresh();
  }

  return (
    <Section
      split
      title="Usual credit"
      description={`Each client has terms of their own, which you change on their page. ${plural(clientsWithTerms, 'client has', 'clients have')} terms, and your plan allows ${maxClientsWithTerms.toLocaleString('en-GB')}.`}
    >
      <Card>
        <Form aria-label="Usual credit" onSubmit={save}>
          <fieldset disabled={!editable} className="min-w-0 space-y-5">
            <TermsFields
              terms={terms}
              creditLimitMinor={creditLimitMinor}
              hint="A client that you add starts with these. Nobody gets credit just by ordering in the shop."
            />
            <div className="space-y-4 border-t pt-5">
              <SwitchField
                label="Put late payers on stop"
                hint="Their orders on account then need an override, until they pay."
                checked={stops}
                onChange={({ target }) => setStops(target.checked)}
              />
              {stops && (
                <TextField
                  name="stopAfterDays"
                  label="Once an invoice is overdue by"
                  hint="Leave time to record what has come into your bank."
                  suffix="days"
                  inputMode="numeric"
                  defaultValue={settings.stopAfterDays ?? 14}
                  maxLength={3}
                  required
                  className="sm:w-1/2 sm:pr-2"
                />
              )}
            </div>
          </fieldset>
          {editable && (
            <FormActions>
              <SubmitButton aria-label="Save Usual credit">Save</SubmitButton>
            </FormActions>
          )}
        </Form>
      </Card>
    </Section>
  );
}

export function BankDetailsCard({
  teamId,
  settings: { bank },
  editable,
  takesCode,
}: Props & { takesCode: boolean }): ReactNode {
  const sortCode = bank && formatSortCode(bank.sortCode);

  async function save(data: FormData): Promise<void> {
    const entered = {
      accountName: readText(data, 'bank.accountName'),
      sortCode: readText(data, 'bank.sortCode'),
      accountNumber: readText(data, 'bank.accountNumber'),
    };
    const isCleared = bank !== null && Object.values(entered).every((value) => value === '');
    await api.updateBankDetails({ teamId, bank: isCleared ? null : entered, ...readIdentity(data) });
    toast.success(`Bank details ${isCleared ? 'removed' : 'saved'}`);
  }

  const digits = { inputMode: 'numeric', autoComplete: 'off', maxLength: 20 } as const;
  return (
    <Section
      split
      title="Bank details"
      description="Each invoice on account asks the client to pay here. Only an owner can change them."
    >
      <Card className="space-y-4">
        {bank ? (
          <DescriptionList
            className="tabular-nums"
            items={[
              { label: 'Account name', value: bank.accountName },
              { label: 'Sort code', value: sortCode },
              { label: 'Account number', value: bank.accountNumber },
            ]}
          />
        ) : (
          <p className="text-sm text-muted">None yet, so your invoices do not say where to pay.</p>
        )}
        {editable && (
          <ConfirmDialog
            trigger={<Button variant={bank ? 'secondary' : 'primary'}>{bank ? 'Change' : 'Add'} bank details</Button>}
            title="Bank details"
            description={`Every owner is emailed about a change. Invoices already issued keep what they show.${bank ? ' To remove the details, empty all three.' : ''}`}
            confirmLabel="Save bank details"
            onConfirm={save}
          >
            <TextField
              name="bank.accountName"
              label="Account name"
              hint="As your bank has it."
              defaultValue={bank?.accountName}
              autoComplete="off"
              maxLength={80}
            />
            <div className="grid grid-cols-2 gap-4">
              <TextField name="bank.sortCode" label="Sort code" defaultValue={sortCode ?? ''} {...digits} />
              <TextField
                name="bank.accountNumber"
                label="Account number"
                defaultValue={bank?.accountNumber}
                {...digits}
              />
            </div>
            <IdentityFields takesCode={takesCode} />
          </ConfirmDialog>
        )}
      </Card>
    </Section>
  );
}
