'use client';

import { useRouter } from 'next/navigation';
import { startTransition, useRef, useState, type ReactNode } from 'react';
import { BeerArt } from '#components/brand/beer-art.tsx';
import { ButtonLink } from '#components/ui/button.tsx';
import { Card } from '#components/ui/card.tsx';
import { readCheckbox } from '#components/ui/form-data.ts';
import { Form, FormActions, SubmitButton } from '#components/ui/form.tsx';
import { ImagePicker } from '#components/ui/image-picker.tsx';
import { toast } from '#components/ui/toast.ts';
import { SwitchField } from '#components/ui/toggle-field.tsx';
import { api } from '#lib/api/client.ts';
import type { Container } from '#lib/catalog/schemas.ts';
import { NO_TRAITS } from '#lib/catalog/traits.ts';
import { DEFAULT_ALLERGENS } from '#lib/catalog/vocabulary.ts';
import type { ActorTeam } from '#lib/core/caller.ts';
import { BeerFields, readBeerDetails, type BeerDetails } from './beer-fields.tsx';
import { FormatFields, readFormat } from './format-fields.tsx';
import { PHOTO_PICKER } from './photo-section.tsx';

interface NewBeerFormProps {
  team: ActorTeam;
  containers: Container[];
  prefill: Partial<Pick<BeerDetails, 'name' | 'style' | 'targetAbv'>>;
}

export function NewBeerForm({ team, containers, prefill }: NewBeerFormProps): ReactNode {
  const router = useRouter();
  const blank = {
    name: '',
    style: null,
    targetAbv: null,
    tastingNotes: null,
    allergens: DEFAULT_ALLERGENS,
    ...NO_TRAITS,
    colour: team.colour,
  };
  const initial: BeerDetails = { ...blank, ...prefill };
  const [clip, setClip] = useState(initial);
  const [photo, setPhoto] = useState<File>();
  const [withFormat, setWithFormat] = useState(containers.length > 0);
  // Saving takes several calls. If one is refused, the next try carries on with the same draft.
  const saved = useRef<{ beerId?: string; variantId?: string }>({});

  async function save(data: FormData): Promise<void> {
    const details = readBeerDetails(data);
    const format = withFormat && readFormat(data);
    const beerId = (saved.current.beerId ??= (await api.createBeer({ teamId: team.id, ...details })).beer.id);
    if (photo) await api.uploadBeerPhoto({ beerId, image: photo });
    const { variantId } = saved.current;
    if (format && variantId) await api.updateVariant({ variantId, ...format });
    else if (format) saved.current.variantId = (await api.createVariant({ beerId, ...format })).variant.id;
    const { beer } = await api.updateBeer({ beerId, ...details, showPublic: readCheckbox(data, 'showPublic') });
    toast.success(beer.showPublic ? `${beer.name} is published` : `${beer.name} is saved as a draft`);
    startTransition(() => router.push(`/beers/${beerId}`));
  }

  return (
    <Form onSubmit={save} className="grid items-start gap-6 lg:grid-cols-[minmax(0,1fr)_18rem]">
      <div className="max-lg:mx-auto max-lg:w-56 lg:sticky lg:top-6 lg:order-last">
        <ImagePicker
          {...PHOTO_PICKER}
          fallback={
            <BeerArt
              name={clip.name.trim() || 'Your beer'}
              style={clip.style}
              abv={clip.targetAbv}
              colour={clip.colour}
              brewery={team.name}
            />
          }
          onFile={setPhoto}
          onRemove={() => setPhoto(undefined)}
        />
      </div>
      <div className="space-y-4">
        <Card>
          <BeerFields beer={initial} onClipChange={(change) => setClip({ ...clip, ...change })} />
        </Card>
        {containers.length > 0 && (
          <Card className="space-y-4">
            <SwitchField
              label="Add its first format"
              hint="How it is sold: a keg, a cask or a case. You can add more afterwards."
              checked={withFormat}
              onChange={({ target }) => setWithFormat(target.checked)}
            />
            {withFormat && <FormatFields containers={containers} />}
          </Card>
        )}
        {withFormat && (
          <Card>
            <SwitchField
              name="showPublic"
              label="Publish in the shop"
              hint="Turn this off to keep it as a draft."
              defaultChecked
            />
          </Card>
        )}
        <FormActions>
          <ButtonLink href="/beers" variant="secondary">
            Cancel
          </ButtonLink>
          <SubmitButton>Add beer</SubmitButton>
        </FormActions>
      </div>
    </Form>
  );
}
