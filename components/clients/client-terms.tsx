'use client';

import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { changedFields } from '#components/ui/changed-fields.ts';
import { SelectField, TextAreaField } from '#components/ui/field.tsx';
import { readOptionalText } from '#components/ui/form-data.ts';
import { Form, FormActions, SubmitButton } from '#components/ui/form.tsx';
import { toast } from '#components/ui/toast.ts';
import { api } from '#lib/api/client.ts';
import type { PriceList } from '#lib/clients/price-lists/schemas.ts';
import type { ClientDetail } from '#lib/clients/schemas.ts';
import { MAX_NOTES } from '#lib/clients/vocabulary.ts';
import { listTerms } from './describe.ts';

export function ClientTerms({ client, priceLists }: { client: ClientDetail; priceLists: PriceList[] }): ReactNode {
  const router = useRouter();
  const saved = { priceListId: client.priceList?.id ?? null, notes: client.notes };
  const options = priceLists.map((list) => ({ value: list.id, label: `${list.name} (${listTerms(list)})` }));

  async function save(data: FormData): Promise<void> {
    const typed = { priceListId: readOptionalText(data, 'priceListId'), notes: readOptionalText(data, 'notes') };
    await api.updateClient({ clientId: client.id, ...changedFields(saved, typed) });
    toast.success(`${client.name} saved`);
    router.refresh();
  }

  return (
    <Form aria-label="Prices and notes" onSubmit={save}>
      <SelectField
        // A merge can change it while the form is open.
        key={saved.priceListId}
        name="priceListId"
        label="Price list"
        hint={options.length === 0 && 'Make one under Clients, then Price lists.'}
        options={[{ value: '', label: 'Usual prices' }, ...options]}
        defaultValue={saved.priceListId ?? ''}
      />
      <TextAreaField
        name="notes"
        label="Notes"
        hint="Only your team sees these."
        rows={4}
        maxLength={MAX_NOTES}
        defaultValue={saved.notes ?? ''}
      />
      <FormActions>
        <SubmitButton variant="secondary">Save</SubmitButton>
      </FormActions>
    </Form>
  );
}
