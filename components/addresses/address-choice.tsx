'use client';

import { useState, type ChangeEvent, type ReactNode } from 'react';
import { DeliveryFields, readDelivery, type Delivery } from '#components/checkout/delivery-fields.tsx';
import { DeliveryAddress } from '#components/purchases/delivery-address.tsx';
import { SelectField, TextField } from '#components/ui/field.tsx';
import { readCheckbox } from '#components/ui/form-data.ts';
import { errorMessage } from '#components/ui/form-error.ts';
import { toast } from '#components/ui/toast.ts';
import { CheckboxField } from '#components/ui/toggle-field.tsx';
import { api } from '#lib/api/client.ts';
import { isSameAddress } from '#lib/checkout/same-address.ts';
import type { SavedAddress } from '#lib/checkout/saved-addresses.ts';

/** The order matters more than the address book, so a failure here is only reported. */
export async function saveAddressIfAsked(data: FormData): Promise<void> {
  if (!readCheckbox(data, 'saveAddress')) return;
  await api
    .createAddress(readDelivery(data))
    .catch((error: unknown) => toast.error(`The address was not saved. ${errorMessage(error)}`));
}

// Written straight into the inputs, so that the form's own change handlers see the new address.
function fill(form: HTMLFormElement, saved: SavedAddress | undefined): void {
  const values = {
    businessName: saved?.businessName,
    'deliveryAddress.line1': saved?.deliveryAddress.line1,
    'deliveryAddress.line2': saved?.deliveryAddress.line2,
    'deliveryAddress.city': saved?.deliveryAddress.city,
    'deliveryAddress.postcode': saved?.deliveryAddress.postcode,
    contactPhone: saved?.contactPhone,
    notes: saved?.notes,
  };
  for (const [name, value] of Object.entries(values)) {
    const input = form.elements.namedItem(name);
    if (input && 'value' in input) input.value = value ?? '';
  }
}

interface AddressChoiceProps {
  addresses: SavedAddress[];
  defaults?: Delivery & { purchaseOrder?: string | null };
  /** Fills in the postcode for a buyer with no address yet. */
  postcode: string | null;
}

/** Checkout's delivery fields, with the buyer's saved addresses and their own reference. */
export function AddressChoice({ addresses, defaults, postcode: known }: AddressChoiceProps): ReactNode {
  const savedIdOf = (place?: Delivery): string => addresses.find((one) => place && isSameAddress(one, place))?.id ?? '';
  const [savedId, setSavedId] = useState(savedIdOf(defaults));
  const [entered, setEntered] = useState<Delivery | undefined>(defaults);
  // A known address is folded away, because most orders go where the last one went.
  const [isNew, setNew] = useState(!defaults);

  function choose({ target: { form, value } }: ChangeEvent<HTMLSelectElement>): void {
    const chosen = addresses.find(({ id }) => id === value);
    if (form) fill(form, chosen);
    setNew(!chosen);
  }

  function follow({ currentTarget }: ChangeEvent<HTMLElement>): void {
    const delivery = readDelivery(new FormData(currentTarget.closest('form') ?? undefined));
    setEntered(delivery);
    setSavedId(savedIdOf(delivery));
  }

  const options = addresses.map(({ id, businessName, deliveryAddress: { line1, postcode } }) => ({
    value: id,
    label: `${businessName}, ${line1}, ${postcode}`,
  }));
  return (
    <div className="space-y-4" onChange={follow}>
      {addresses.length > 0 && (
        <SelectField
          name="savedAddress"
          label="Saved addresses"
          options={[...options, { value: '', label: 'Somewhere else' }]}
          value={savedId}
          onChange={choose}
        />
      )}
      <details open={isNew} className="group" onInvalid={({ currentTarget }) => currentTarget.setAttribute('open', '')}>
        <summary
          hidden={isNew}
          className="flex min-h-11 list-none items-start justify-between gap-4 rounded-lg bg-sunken p-3 group-open:mb-4 [&::-webkit-details-marker]:hidden"
        >
          <div className="min-w-0 group-open:hidden">
            {entered && <DeliveryAddress order={{ ...entered, purchaseOrder: null }} />}
          </div>
          <span className="shrink-0 link text-sm group-open:hidden">
            Edit<span className="sr-only"> these details</span>
          </span>
          <span className="link text-sm not-group-open:hidden">Hide these details</span>
        </summary>
        <DeliveryFields defaults={defaults} postcode={known} />
      </details>
      <TextField
        name="purchaseOrder"
        label="Purchase order reference"
        hint="Your own reference, printed on the invoice and the delivery note"
        autoComplete="off"
        maxLength={60}
        defaultValue={defaults?.purchaseOrder ?? ''}
        optional
      />
      {!savedId && <CheckboxField name="saveAddress" label="Save this address for next time" />}
    </div>
  );
}
