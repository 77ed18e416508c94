'use client';

import { useState, type ReactNode } from 'react';
import { ColourBanner } from '#components/brand/colour-banner.tsx';
import { Card } from '#components/ui/card.tsx';
import { ColourField } from '#components/ui/colour-field.tsx';
import { TextField } from '#components/ui/field.tsx';
import { readCheckbox, readText } from '#components/ui/form-data.ts';
import { Form, FormActions, SubmitButton } from '#components/ui/form.tsx';
import { ImagePicker } from '#components/ui/image-picker.tsx';
import { SwitchField } from '#components/ui/toggle-field.tsx';
import { api } from '#lib/api/client.ts';
import { endpoints } from '#lib/api/generated/endpoints.ts';
import type { GroupDetail } from '#lib/groups/schemas.ts';
import { GroupFields, readGroupWords } from './group-fields.tsx';
import { useSaved } from './use-saved.ts';

const MAX_MEGABYTES = endpoints.uploadGroupImage.transport.upload.maxBytes / 2 ** 20;

export function GroupEditor({ group }: { group: GroupDetail }): ReactNode {
  const saved = useSaved();
  const [colour, setColour] = useState(group.color);
  const groupId = group.id;

  function save(data: FormData): Promise<void> {
    const changes = {
      ...readGroupWords(data),
      slug: readText(data, 'slug'),
      color: readText(data, 'color'),
      shopVisible: readCheckbox(data, 'shopVisible'),
    };
    return saved(api.updateGroup({ groupId, ...changes }), 'Details saved');
  }

  return (
    <div className="grid grid-cols-1 items-start gap-6 lg:grid-cols-[minmax(0,2fr)_minmax(0,3fr)]">
      <ImagePicker
        label="Picture"
        hint={`JPEG, PNG or WebP, up to ${MAX_MEGABYTES} MB. Cropped as you see it here, and sharpest from 690 × 420.`}
        aspect={23 / 14}
        maxMegabytes={MAX_MEGABYTES}
        imageUrl={group.imageUrl}
        fallback={<ColourBanner colour={colour} seed={groupId} />}
        onFile={(image) => saved(api.uploadGroupImage({ groupId, image }), 'Picture saved')}
      />
      <Card>
        <Form aria-label="Details" onSubmit={save}>
          <GroupFields defaults={group} />
          <TextField
            key={group.slug}
            name="slug"
            label="Shop address"
            hint="Follows /shop/groups/. If you change it, old links stop working."
            maxLength={160}
            defaultValue={group.slug}
            required
          />
          <ColourField name="color" label="Colour" defaultValue={group.color} onChange={setColour} />
          <SwitchField
            name="shopVisible"
            label="Show in the shop"
            hint="A hidden group takes no new orders"
            defaultChecked={group.shopVisible}
          />
          <FormActions>
            <SubmitButton>Save details</SubmitButton>
          </FormActions>
        </Form>
      </Card>
    </div>
  );
}
