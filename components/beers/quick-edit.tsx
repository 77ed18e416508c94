'use client';

import { useRouter } from 'next/navigation';
import { startTransition, useState, type ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { changedFields } from '#components/ui/changed-fields.ts';
import { MoneyField } from '#components/ui/field.tsx';
import { readMoney, readNumber } from '#components/ui/form-data.ts';
import { Form, SubmitButton } from '#components/ui/form.tsx';
import { QuantityStepper } from '#components/ui/quantity-stepper.tsx';
import { toast } from '#components/ui/toast.ts';
import type { Variant } from '#lib/catalog/schemas.ts';
import { MAX_STOCK } from '#lib/catalog/vocabulary.ts';
import { saveVariant } from './save-variant.ts';

/** A format's price and stock, changed in place. */
export function QuickEdit({ variant, managed }: { variant: Variant; managed: boolean }): ReactNode {
  const router = useRouter();
  // Holds only what was touched, so that the other field follows the server.
  const [draft, setDraft] = useState<{ price?: string; stock?: number; stockSeen?: number } | null>(null);

  async function save(data: FormData): Promise<void> {
    const typed = {
      priceMinor: readMoney(data, 'priceMinor'),
      stock: managed ? variant.stock : readNumber(data, 'stock'),
    };
    const seen = { ...variant, stock: draft?.stockSeen ?? variant.stock };
    await saveVariant(seen, changedFields(seen, typed), (stockSeen) => {
      setDraft({ ...draft, stock: typed.stock, stockSeen });
      router.refresh();
    });
    toast.success(`${variant.format} saved`);
    startTransition(() => {
      router.refresh();
      setDraft(null);
    });
  }

  return (
    <Form
      onSubmit={save}
      onChange={() => setDraft((before) => before ?? {})}
      className="grid grid-cols-[minmax(0,1fr)_auto] gap-3 sm:w-66"
    >
      <MoneyField
        name="priceMinor"
        label="Price"
        value={draft?.price ?? (variant.priceMinor / 100).toFixed(2)}
        onChange={({ target }) => setDraft({ ...draft, price: target.value })}
      />
      <div className="flex flex-col gap-1.5">
        <span aria-hidden className="text-sm font-medium">
          Stock
        </span>
        <QuantityStepper
          name="stock"
          disabled={managed}
          label={`Stock of ${variant.format}`}
          min={0}
          max={MAX_STOCK}
          value={draft?.stock ?? variant.stock}
          onChange={(stock) => setDraft({ stockSeen: variant.stock, ...draft, stock })}
        />
      </div>
      {draft && (
        <div className="col-span-full grid grid-cols-2 gap-3">
          <Button variant="secondary" onClick={() => setDraft(null)}>
            Undo
          </Button>
          <SubmitButton>Save</SubmitButton>
        </div>
      )}
    </Form>
  );
}
