'use client';

import { useState, type ReactNode } from 'react';
import { MoneyField, SelectField, TextField } from '#components/ui/field.tsx';
import { readMoney, readNumber, readOptionalMoney, readOptionalText, readText } from '#components/ui/form-data.ts';
import { SwitchField } from '#components/ui/toggle-field.tsx';
import type { Settings } from '#lib/accounts/settings-schema.ts';
import type { SettingsProps } from './load-settings.ts';
import { readAwrsNumber, readVatNumber } from './read-tax-numbers.ts';
import { SettingsForm } from './settings-form.tsx';

type FieldsProps = Pick<SettingsProps, 'settings'>;

export function readDelivery(
  data: FormData,
): Pick<Settings, 'minimumOrderMinor' | 'deliveryMinor' | 'freeDeliveryFromMinor'> {
  return {
    minimumOrderMinor: readOptionalMoney(data, 'minimumOrderMinor') ?? 0,
    deliveryMinor: readMoney(data, 'deliveryMinor'),
    freeDeliveryFromMinor: readOptionalMoney(data, 'freeDeliveryFromMinor'),
  };
}

/** With `asksCharge`, a charge of nothing is left blank, so that delivery is free only if someone types 0. */
export function DeliveryFields({ settings, asksCharge }: FieldsProps & { asksCharge?: boolean }): ReactNode {
  const { minimumOrderMinor, deliveryMinor, freeDeliveryFromMinor } = settings;
  return (
    <>
      <MoneyField
        name="minimumOrderMinor"
        label="Minimum order"
        hint="Of beer, not counting delivery"
        defaultMinor={minimumOrderMinor}
      />
      <MoneyField
        name="deliveryMinor"
        label="Delivery charge"
        hint="0 if you always deliver free"
        defaultMinor={asksCharge ? deliveryMinor || null : deliveryMinor}
        className="col-start-1"
      />
      <MoneyField
        name="freeDeliveryFromMinor"
        label="Free delivery from"
        optional
        hint="Leave empty to always charge"
        defaultMinor={freeDeliveryFromMinor}
      />
    </>
  );
}

export function DeliveryForm(props: SettingsProps): ReactNode {
  return (
    <SettingsForm
      {...props}
      title="Orders and delivery"
      description="Your usual terms, before VAT. A delivery zone can have its own. Orders already placed keep the terms that they were placed on."
      read={readDelivery}
    >
      <DeliveryFields settings={props.settings} />
    </SettingsForm>
  );
}

export function VatNumberField({ settings }: FieldsProps): ReactNode {
  return <TextField name="vatNumber" label="VAT number" maxLength={30} defaultValue={settings.vatNumber ?? ''} />;
}

export function AwrsField({ settings }: FieldsProps): ReactNode {
  return (
    <TextField
      name="awrsNumber"
      label="AWRS number"
      hint="Clients use it to check that you are an approved wholesaler."
      maxLength={30}
      defaultValue={settings.awrsNumber ?? ''}
      className="col-start-1"
    />
  );
}

export function TaxForm(props: SettingsProps): ReactNode {
  const { vatRateBps, vatNumber, vatRegisteredOn, awrsNumber } = props.settings;
  const [vatRegistered, setVatRegistered] = useState(props.settings.vatRegistered);
  return (
    <SettingsForm
      {...props}
      title="VAT and AWRS"
      description="Your registrations with HMRC."
      read={(data) => ({
        vatRegistered,
        ...(vatRegistered && {
          vatRateBps: Math.round(readNumber(data, 'vatRateBps') * 100),
          vatNumber: readVatNumber(data, vatNumber),
          vatRegisteredOn: readOptionalText(data, 'vatRegisteredOn'),
        }),
        awrsNumber: readAwrsNumber(data, awrsNumber),
      })}
    >
      <SwitchField
        label="Registered for VAT"
        hint={vatRegistered ? 'VAT is added to your prices at checkout.' : 'No VAT is added to your prices.'}
        checked={vatRegistered}
        onChange={({ target }) => setVatRegistered(target.checked)}
        className="col-span-full"
      />
      {vatRegistered && (
        <>
          <VatNumberField settings={props.settings} />
          <TextField
            name="vatRateBps"
            label="VAT rate"
            suffix="%"
            inputMode="decimal"
            defaultValue={vatRateBps / 100}
          />
          <TextField
            name="vatRegisteredOn"
            label="Registered since"
            type="date"
            optional
            hint="Only needed if you sold here before then."
            defaultValue={vatRegisteredOn ?? ''}
          />
        </>
      )}
      <AwrsField settings={props.settings} />
    </SettingsForm>
  );
}

export function TimeZoneForm({ timeZones, ...props }: SettingsProps & { timeZones: string[] }): ReactNode {
  const { timeZone } = props.settings;
  const options = [...new Set([timeZone, ...timeZones])].map((value) => ({ value, label: value.replaceAll('_', ' ') }));
  return (
    <SettingsForm
      {...props}
      title="Time zone"
      description="For the dates and deadlines that your staff see."
      read={(data) => ({ timeZone: readText(data, 'timeZone') })}
    >
      <SelectField name="timeZone" label="Time zone" options={options} defaultValue={timeZone} />
    </SettingsForm>
  );
}
