import type { ReactNode } from 'react';
import { TextAreaField, TextField } from '#components/ui/field.tsx';
import { readOptionalText, readText } from '#components/ui/form-data.ts';
import type { Order } from '#lib/orders/schemas.ts';

export type Delivery = Pick<Order, 'businessName' | 'deliveryAddress' | 'contactPhone' | 'notes'>;

export function readDelivery(data: FormData): Delivery {
  return {
    businessName: readText(data, 'businessName'),
    deliveryAddress: {
      line1: readText(data, 'deliveryAddress.line1'),
      line2: readOptionalText(data, 'deliveryAddress.line2'),
      city: readText(data, 'deliveryAddress.city'),
      postcode: readText(data, 'deliveryAddress.postcode'),
    },
    contactPhone: readOptionalText(data, 'contactPhone'),
    notes: readOptionalText(data, 'notes'),
  };
}

export function DeliveryFields({ defaults, postcode }: { defaults?: Delivery; postcode?: string | null }): ReactNode {
  const address = defaults?.deliveryAddress;
  return (
    <div className="grid gap-4 sm:grid-cols-2">
      <TextField
        name="businessName"
        label="Business name"
        autoComplete="organization"
        maxLength={160}
        defaultValue={defaults?.businessName}
        required
        className="sm:col-span-2"
      />
      <TextField
        name="deliveryAddress.line1"
        label="Address line 1"
        autoComplete="shipping address-line1"
        maxLength={120}
        defaultValue={address?.line1}
        required
      />
      <TextField
        name="deliveryAddress.line2"
        label="Address line 2"
        autoComplete="shipping address-line2"
        maxLength={120}
        defaultValue={address?.line2 ?? ''}
        optional
      />
      <TextField
        name="deliveryAddress.city"
        label="Town or city"
        autoComplete="shipping address-level2"
        maxLength={80}
        defaultValue={address?.city}
        required
      />
      <TextField
        name="deliveryAddress.postcode"
        label="Postcode"
        autoComplete="shipping postal-code"
        autoCapitalize="characters"
        maxLength={16}
        defaultValue={address?.postcode ?? postcode ?? ''}
        required
      />
      <TextField
        name="contactPhone"
        label="Phone"
        hint="For the driver"
        type="tel"
        autoComplete="tel"
        maxLength={40}
        defaultValue={defaults?.contactPhone ?? ''}
        optional
      />
      <TextAreaField
        name="notes"
        label="Delivery instructions"
        hint="Such as when you are open, or where the cellar hatch is"
        rows={2}
        maxLength={1000}
        defaultValue={defaults?.notes ?? ''}
        optional
        className="sm:col-span-2"
      />
    </div>
  );
}
