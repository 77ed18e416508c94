'use client';

import { useRouter } from 'next/navigation';
import { startTransition, type ReactNode } from 'react';
import type { Delivery } from '#components/checkout/delivery-fields.tsx';
import { Card } from '#components/ui/card.tsx';
import { TextAreaField, TextField } from '#components/ui/field.tsx';
import { readOptionalText, readText } from '#components/ui/form-data.ts';
import { Form, FormActions, SubmitButton } from '#components/ui/form.tsx';
import { api } from '#lib/api/client.ts';

export function AskForAccount({
  slug,
  name,
  defaults,
}: {
  slug: string;
  name: string;
  defaults?: Delivery;
}): ReactNode {
  const router = useRouter();

  async function ask(data: FormData): Promise<void> {
    await api.askForAccount({
      slug,
      businessName: readText(data, 'businessName'),
      postcode: readText(data, 'postcode'),
      phone: readOptionalText(data, 'phone'),
      message: readOptionalText(data, 'message'),
    });
    startTransition(() => router.refresh());
  }

  return (
    <Card>
      <Form onSubmit={ask}>
        <TextField
          name="businessName"
          label="Business name"
          autoComplete="organization"
          maxLength={160}
          defaultValue={defaults?.businessName}
          required
        />
        <div className="grid gap-4 sm:grid-cols-2">
          <TextField
            name="postcode"
            label="Postcode"
            autoComplete="postal-code"
            autoCapitalize="characters"
            maxLength={16}
            defaultValue={defaults?.deliveryAddress.postcode}
            required
          />
          <TextField
            name="phone"
            label="Phone"
            type="tel"
            autoComplete="tel"
            maxLength={40}
            defaultValue={defaults?.contactPhone ?? ''}
            optional
          />
        </div>
        <TextAreaField
          name="message"
          label="About your business"
          hint="Such as how long you have traded, and what you expect to order"
          rows={3}
          maxLength={500}
          optional
        />
        <p className="text-sm text-muted">{name} also sees your name and email. It decides the terms and any limit.</p>
        <FormActions>
          <SubmitButton>Ask for an account</SubmitButton>
        </FormActions>
      </Form>
    </Card>
  );
}
