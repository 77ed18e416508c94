'use client';

import { useRouter } from 'next/navigation';
import { startTransition, type ReactNode } from 'react';
import { BreweryCover, BreweryLogo } from '#components/brand/brewery-images.tsx';
import { Card } from '#components/ui/card.tsx';
import { ImagePicker } from '#components/ui/image-picker.tsx';
import { Section } from '#components/ui/section.tsx';
import { toast } from '#components/ui/toast.ts';
import { api } from '#lib/api/client.ts';
import { endpoints } from '#lib/api/generated/endpoints.ts';
import type { SettingsProps } from './load-settings.ts';

const MAX_MEGABYTES = endpoints.uploadLogo.transport.upload.maxBytes / 2 ** 20;

function Pickers({ settings }: Pick<SettingsProps, 'settings'>): ReactNode {
  const router = useRouter();
  const { id: teamId, name, colour, logoUrl, coverUrl } = settings;

  async function finish(request: Promise<unknown>, message: string): Promise<void> {
    await request;
    toast.success(message);
    startTransition(() => router.refresh());
  }

  return (
    <Card className="space-y-4">
      <ImagePicker
        label="Logo"
        optional
        hint="Any shape. It is never cropped."
        isWhole
        aspect={3 / 2}
        className="max-w-64"
        maxMegabytes={MAX_MEGABYTES}
        imageUrl={logoUrl}
        fallback={<BreweryLogo brewery={{ name, colour }} className="p-3 pb-12" />}
        onFile={(image) => finish(api.uploadLogo({ teamId, image }), 'Logo saved')}
        onRemove={() => finish(api.removeLogo({ teamId }), 'Logo removed')}
      />
      <ImagePicker
        label="Cover"
        optional
        hint="Best at 1800 × 600. A wide screen trims the top and bottom, so keep what matters in the middle."
        aspect={3}
        maxMegabytes={MAX_MEGABYTES}
        imageUrl={coverUrl}
        fallback={<BreweryCover brewery={{ name, colour }} />}
        onFile={(image) => finish(api.uploadCover({ teamId, image }), 'Cover saved')}
        onRemove={() => finish(api.removeCover({ teamId }), 'Cover removed')}
      />
    </Card>
  );
}

export function ImageSettings({ settings, editable }: SettingsProps): ReactNode {
  return (
    <Section
      split
      title="Logo and cover"
      description="Both are on your page in the shop, where we draw them until you add your own. Your logo also heads your emails and new documents."
    >
      {editable ? (
        <Pickers settings={settings} />
      ) : (
        <Card flush>
          <BreweryCover brewery={settings} />
          <BreweryLogo brewery={settings} className="relative -mt-10 mb-4 ml-5 h-20" />
        </Card>
      )}
    </Section>
  );
}
