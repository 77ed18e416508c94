'use client';

import { useState, type ReactNode } from 'react';
import type { SettingsProps } from '#components/settings/load-settings.ts';
import { SettingsForm } from '#components/settings/settings-form.tsx';
import { MoneyField, TextAreaField } from '#components/ui/field.tsx';
import { readOptionalMoney, readOptionalText } from '#components/ui/form-data.ts';
import { Link } from '#components/ui/link.tsx';
import { SwitchField } from '#components/ui/toggle-field.tsx';
import type { Settings } from '#lib/accounts/settings-schema.ts';
import { formatMoney } from '#lib/core/format.ts';
import { collectionAddress } from '#lib/delivery/words.ts';
import { DaysFields, readDays } from './schedule-fields.tsx';

const NAMES = {
  deliveryDays: 'collectionDays',
  cutOffDaysBefore: 'collectionCutOffDaysBefore',
  cutOffTime: 'collectionCutOffTime',
};

function readCollection(data: FormData): Pick<Settings, keyof Settings & `collection${string}`> {
  const days = readDays(data, NAMES);
  return {
    collectionDays: days.deliveryDays,
    collectionCutOffDaysBefore: days.cutOffDaysBefore,
    collectionCutOffTime: days.cutOffTime,
    collectionMinimumMinor: readOptionalMoney(data, 'collectionMinimumMinor'),
    collectionNotes: readOptionalText(data, 'collectionNotes'),
  };
}

export function CollectionForm(props: SettingsProps): ReactNode {
  const { settings } = props;
  const [offersCollection, setOffersCollection] = useState(settings.offersCollection);
  const days = {
    deliveryDays: settings.collectionDays,
    cutOffDaysBefore: settings.collectionCutOffDaysBefore,
    cutOffTime: settings.collectionCutOffTime,
  };
  const where = settings.addressLine1 ? (
    `The shop shows your address: ${collectionAddress(settings)}.`
  ) : (
    <>
      <Link href="/settings" className="link">
        Add your address
      </Link>
      , so that they know where to come.
    </>
  );
  return (
    <SettingsForm
      {...props}
      title="Collection"
      description="Clients from anywhere pick a day and come to you. There is no charge."
      read={(data) => ({ offersCollection, ...(offersCollection && readCollection(data)) })}
    >
      <SwitchField
        label="Clients can collect"
        hint={where}
        checked={offersCollection}
        onChange={({ target }) => setOffersCollection(target.checked)}
        className="col-span-full"
      />
      {offersCollection && (
        <>
          <DaysFields legend="Collection days" days={days} names={NAMES} />
          <MoneyField
            name="collectionMinimumMinor"
            label="Minimum order"
            hint={`Leave it empty for your usual ${formatMoney(settings.minimumOrderMinor)}`}
            defaultMinor={settings.collectionMinimumMinor}
            optional
          />
          <TextAreaField
            name="collectionNotes"
            label="What clients should know"
            hint="Such as your hours, and which door to come to"
            rows={2}
            maxLength={300}
            defaultValue={settings.collectionNotes ?? ''}
            optional
            className="col-span-full"
          />
        </>
      )}
    </SettingsForm>
  );
}
