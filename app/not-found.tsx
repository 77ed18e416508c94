import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { MessagePage } from '#components/brand/message-page.tsx';
import { PumpClip } from '#components/brand/pump-clip.tsx';
import { ButtonLink } from '#components/ui/button.tsx';

export const metadata: Metadata = { title: 'Page not found' };

export default function NotFound(): ReactNode {
  return (
    <MessagePage
      art={
        <PumpClip
          decorative
          name="404"
          colour="#7a2e22"
          brewery="Brewski"
          style="Not on today"
          className="size-48 -rotate-6 drop-shadow-lg"
        />
      }
      title="Page not found"
      description="The link may be out of date, or this may belong to another account."
      actions={
        <>
          <ButtonLink href="/shop">Browse the beers</ButtonLink>
          <ButtonLink href="/" variant="secondary">
            Go to your home page
          </ButtonLink>
        </>
      }
    />
  );
}
