'use client';

import { useState, type ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { TextField } from '#components/ui/field.tsx';
import { readText } from '#components/ui/form-data.ts';
import { Form, SubmitButton } from '#components/ui/form.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { api } from '#lib/api/client.ts';
import type { BillingInterval } from '#prisma/client/enums.ts';

export function DiscountForm({
  teamId,
  interval,
  onChange,
}: {
  teamId: string;
  interval: BillingInterval;
  onChange: (code: string | undefined) => void;
}): ReactNode {
  const [discount, setDiscount] = useState<{ code: string; description: string; interval: BillingInterval } | null>(
    null,
  );

  function choose(next: typeof discount): void {
    setDiscount(next);
    onChange(next?.code);
  }

  async function check(data: FormData): Promise<void> {
    const reply = await api.checkDiscountCode({ teamId, interval, discountCode: readText(data, 'discountCode') });
    choose({ ...reply.discount, interval });
  }

  if (discount) {
    return (
      <Notice
        tone="success"
        role="status"
        action={
          <Button variant="ghost" size="sm" onClick={() => choose(null)}>
            Remove
          </Button>
        }
      >
        {discount.code}: {discount.interval === interval ? discount.description : 'shown on the invoice below'}
      </Notice>
    );
  }
  return (
    <Form onSubmit={check} className="grid grid-cols-[1fr_auto] items-start gap-2">
      <TextField
        name="discountCode"
        label="Discount code"
        optional
        autoComplete="off"
        autoCapitalize="characters"
        maxLength={64}
        required
      />
      <SubmitButton variant="secondary" className="mt-6.5">
        Apply
      </SubmitButton>
    </Form>
  );
}
