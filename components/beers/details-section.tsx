'use client';

import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { Card } from '#components/ui/card.tsx';
import { DescriptionList } from '#components/ui/description-list.tsx';
import { Form, FormActions, SubmitButton } from '#components/ui/form.tsx';
import { Section } from '#components/ui/section.tsx';
import { toast } from '#components/ui/toast.ts';
import { api } from '#lib/api/client.ts';
import { beerTraits } from '#lib/catalog/traits.ts';
import { BeerFields, readBeerDetails } from './beer-fields.tsx';
import { capitalise } from './beer-words.ts';
import type { BeerSectionProps } from './section-props.ts';

export function DetailsSection({ beer, editable }: BeerSectionProps): ReactNode {
  const router = useRouter();

  async function save(data: FormData): Promise<void> {
    await api.updateBeer({ beerId: beer.id, ...readBeerDetails(data) });
    toast.success('Details saved');
    router.refresh();
  }

  return (
    <Section title="Details">
      <Card>
        {editable ? (
          <Form onSubmit={save}>
            <BeerFields beer={beer} />
            <FormActions>
              <SubmitButton>Save details</SubmitButton>
            </FormActions>
          </Form>
        ) : (
          <DescriptionList
            items={[
              { label: 'Tasting notes', value: beer.tastingNotes ?? 'None yet' },
              { label: 'Allergens', value: capitalise(beer.allergens.join(', ')) || 'None declared' },
              { label: 'Diet and finings', value: beerTraits(beer).join(', ') || 'Nothing claimed' },
            ]}
          />
        )}
      </Card>
    </Section>
  );
}
