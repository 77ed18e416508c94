import type { ReactNode } from 'react';
import { LogoMark } from '#components/brand/logo.tsx';
import { Message } from '#components/brand/message-page.tsx';
import { ButtonLink } from '#components/ui/button.tsx';

// Next sends this along with every page of the shop, so it does without a pump clip.
export default function ShopNotFound(): ReactNode {
  return (
    <Message
      art={<LogoMark className="size-16 -rotate-12" />}
      title="Page not found"
      description="A beer may have come off sale, the link may be out of date, or this may belong to another account."
      actions={
        <>
          <ButtonLink href="/shop">Browse the beers</ButtonLink>
          <ButtonLink href="/shop/breweries" variant="secondary">
            Find a brewery
          </ButtonLink>
        </>
      }
    />
  );
}
