'use client';

import { useState, type ReactElement, type ReactNode } from 'react';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { MoneyField, TextField } from '#components/ui/field.tsx';
import { readCheckbox, readOptionalMoney, readText } from '#components/ui/form-data.ts';
import { toast } from '#components/ui/toast.ts';
import { CheckboxField, RadioField } from '#components/ui/toggle-field.tsx';
import type { Settings } from '#lib/accounts/settings-schema.ts';
import { api } from '#lib/api/client.ts';
import { formatMoney } from '#lib/core/format.ts';
import type { Zone } from '#lib/delivery/schemas.ts';
import { AreasField, DaysFields, readAreas, readDays } from './schedule-fields.tsx';

const NO_DAYS = { deliveryDays: [], cutOffDaysBefore: 1, cutOffTime: '12:00' };

interface ZoneProps {
  settings: Settings;
  /** Left out for a new zone. */
  zone?: Zone;
}

function ZoneFields({ settings, zone }: ZoneProps): ReactNode {
  const [isCourier, setCourier] = useState(zone?.deliveryDays.length === 0);
  const [alwaysCharged, setAlwaysCharged] = useState(zone?.alwaysCharged ?? false);
  const usual = (minor: number | null): string => `Usually ${minor === null ? 'never' : formatMoney(minor)}`;
  return (
    <div className="grid grid-cols-2 gap-4">
      <TextField
        name="name"
        label="Name"
        hint="Clients see it"
        maxLength={80}
        defaultValue={zone?.name}
        required
        className="col-span-full"
      />
      <AreasField areas={zone?.postcodeAreas ?? []} whenEmpty="for everywhere that your other zones leave out" />
      <fieldset className="col-span-full grid gap-3 border-t pt-4 sm:grid-cols-2">
        <legend className="sr-only">How it goes</legend>
        <RadioField
          name="method"
          value="van"
          label="Our van, on set days"
          checked={!isCourier}
          onChange={() => setCourier(false)}
        />
        <RadioField
          name="method"
          value="courier"
          label="By courier, on no set day"
          checked={isCourier}
          onChange={() => setCourier(true)}
        />
      </fieldset>
      {!isCourier && <DaysFields legend="Delivery days" days={zone ?? NO_DAYS} />}
      <p className="col-span-full border-t pt-4 text-sm text-muted">
        All before VAT. Leave an amount empty to use your usual one.
      </p>
      <MoneyField
        name="deliveryMinor"
        label="Delivery charge"
        hint={usual(settings.deliveryMinor)}
        defaultMinor={zone?.deliveryMinor}
      />
      <MoneyField
        name="minimumOrderMinor"
        label="Minimum order"
        hint={usual(settings.minimumOrderMinor)}
        defaultMinor={zone?.minimumOrderMinor}
      />
      <MoneyField
        name="freeDeliveryFromMinor"
        label="Free delivery from"
        hint={usual(settings.freeDeliveryFromMinor)}
        defaultMinor={zone?.freeDeliveryFromMinor}
        disabled={alwaysCharged}
      />
      <CheckboxField
        name="alwaysCharged"
        label="Never free here"
        checked={alwaysCharged}
        onChange={({ target }) => setAlwaysCharged(target.checked)}
        className="mt-8.5"
      />
    </div>
  );
}

interface ZoneDialogProps extends ZoneProps {
  trigger: ReactElement;
  isFirst?: boolean;
}

export function ZoneDialog({ settings, zone, trigger, isFirst }: ZoneDialogProps): ReactNode {
  async function save(data: FormData): Promise<void> {
    const fields = {
      name: readText(data, 'name'),
      postcodeAreas: readAreas(data),
      ...(readText(data, 'method') === 'van' ? readDays(data) : { deliveryDays: [] }),
      deliveryMinor: readOptionalMoney(data, 'deliveryMinor'),
      minimumOrderMinor: readOptionalMoney(data, 'minimumOrderMinor'),
      freeDeliveryFromMinor: readOptionalMoney(data, 'freeDeliveryFromMinor'),
      alwaysCharged: readCheckbox(data, 'alwaysCharged'),
    };
    await (zone
      ? api.updateDeliveryZone({ zoneId: zone.id, ...fields })
      : api.createDeliveryZone({ teamId: settings.id, ...fields }));
    toast.success(`${fields.name} saved`);
  }

  return (
    <ConfirmDialog
      size="lg"
      title={zone ? `Edit ${zone.name}` : 'Add a zone'}
      description={isFirst && 'Once you have a zone, the shop offers your own delivery only inside your zones.'}
      trigger={trigger}
      confirmLabel="Save zone"
      onConfirm={save}
    >
      <ZoneFields settings={settings} zone={zone} />
    </ConfirmDialog>
  );
}
