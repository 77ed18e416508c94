'use client';

import { useRouter } from 'next/navigation';
import { startTransition, type ReactNode } from 'react';
import { BeerArt } from '#components/brand/beer-art.tsx';
import { ImagePicker } from '#components/ui/image-picker.tsx';
import { toast } from '#components/ui/toast.ts';
import { api } from '#lib/api/client.ts';
import { endpoints } from '#lib/api/generated/endpoints.ts';
import type { BeerSectionProps } from './section-props.ts';

export const PHOTO_PICKER = {
  label: 'Photo',
  optional: true,
  hint: 'Cropped to a square. Without one, the shop shows the pump clip.',
  maxMegabytes: endpoints.uploadBeerPhoto.transport.upload.maxBytes / 2 ** 20,
};

export function PhotoSection({ beer, team, editable }: BeerSectionProps): ReactNode {
  const router = useRouter();
  const clip = { name: beer.name, style: beer.style, abv: beer.targetAbv, colour: beer.colour, brewery: team.name };
  if (!editable) return <BeerArt {...clip} imageUrl={beer.imageUrl} eager />;

  async function finish(request: Promise<unknown>, message: string): Promise<void> {
    await request;
    toast.success(message);
    startTransition(() => router.refresh());
  }

  return (
    <ImagePicker
      {...PHOTO_PICKER}
      imageUrl={beer.imageUrl}
      fallback={<BeerArt {...clip} />}
      onFile={(image) => finish(api.uploadBeerPhoto({ beerId: beer.id, image }), 'Photo saved')}
      onRemove={() => finish(api.removeBeerPhoto({ beerId: beer.id }), 'Photo removed')}
    />
  );
}
