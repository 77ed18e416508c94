'use client';

import type { ReactNode } from 'react';
import { MoneyField } from '#components/ui/field.tsx';
import { readOptionalMoney } from '#components/ui/form-data.ts';
import { FieldError } from '#components/ui/form-error.ts';
import { mustChooseDepositVat } from '#lib/accounts/paperwork.ts';
import type { Settings } from '#lib/accounts/settings-schema.ts';
import type { SettingsProps } from './load-settings.ts';
import { SettingsForm } from './settings-form.tsx';
import { readYesNo, YesNoField } from './yes-no-field.tsx';

export function DepositsForm(props: SettingsProps): ReactNode {
  const { kegDepositMinor, caskDepositMinor, vatRegistered, vatOnDeposits, depositVatChosen } = props.settings;

  function read(data: FormData): Partial<Settings> {
    const terms = {
      kegDepositMinor: readOptionalMoney(data, 'kegDepositMinor') ?? 0,
      caskDepositMinor: readOptionalMoney(data, 'caskDepositMinor') ?? 0,
      vatOnDeposits: readYesNo(data, 'vatOnDeposits'),
    };
    if (mustChooseDepositVat({ ...terms, vatRegistered, depositVatChosen: terms.vatOnDeposits !== undefined }))
      throw new FieldError('vatOnDeposits', 'Say whether your deposits bear VAT.');
    return terms;
  }

  return (
    <SettingsForm
      {...props}
      title="Deposits"
      description="Charged on each returnable keg or cask, and refunded when you record the empty on the client’s page."
      read={read}
    >
      <MoneyField
        name="kegDepositMinor"
        label="Keg deposit"
        hint="Leave empty for none"
        defaultMinor={kegDepositMinor || null}
      />
      <MoneyField
        name="caskDepositMinor"
        label="Cask deposit"
        hint="Leave empty for none"
        defaultMinor={caskDepositMinor || null}
      />
      {vatRegistered && (
        <YesNoField
          name="vatOnDeposits"
          label="VAT on deposits"
          hint="HMRC expects VAT on a charge for a container, even a refundable one, but a deposit that only secures its return may bear none. Ask your accountant if you are unsure. Any VAT is refunded with the deposit."
          yes="Add VAT to deposits"
          no="Add no VAT to deposits"
          answer={depositVatChosen ? vatOnDeposits : null}
          className="col-span-full"
        />
      )}
    </SettingsForm>
  );
}
