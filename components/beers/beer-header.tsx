'use client';

import { Archive, EyeOff, Printer, Store } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { pumpClipHref } from '#components/shop/describe.ts';
import { Button, buttonClass, ButtonLink } from '#components/ui/button.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { Menu, MenuItem } from '#components/ui/menu.tsx';
import { PageHeader } from '#components/ui/page-header.tsx';
import { useAction } from '#components/ui/use-action.ts';
import { api } from '#lib/api/client.ts';
import type { Beer } from '#lib/catalog/schemas.ts';
import { styleAndStrength } from '#lib/catalog/vocabulary.ts';
import { BeerStatus } from './beer-status.tsx';
import type { BeerSectionProps } from './section-props.ts';

function BeerActions({ beer: { id: beerId, name, archived, showPublic, hiddenAt } }: { beer: Beer }): ReactNode {
  const [archiving, setArchiving] = useState(false);
  const publish = useAction(() => api.updateBeer({ beerId, showPublic: true }), { success: `${name} is published` });
  const unpublish = useAction(() => api.updateBeer({ beerId, showPublic: false }), {
    success: `${name} is out of the shop`,
  });
  const restore = useAction(() => api.updateBeer({ beerId, archived: false }), {
    success: `${name} is back as a draft`,
  });

  if (archived) {
    return (
      <Button pending={restore.pending} onClick={() => restore.run()}>
        Restore beer
      </Button>
    );
  }
  return (
    <>
      {showPublic ? (
        <Button variant="secondary" pending={unpublish.pending} onClick={() => unpublish.run()}>
          <EyeOff aria-hidden />
          Unpublish
        </Button>
      ) : (
        <Button disabled={hiddenAt !== null} pending={publish.pending} onClick={() => publish.run()}>
          Publish
        </Button>
      )}
      <Menu>
        <MenuItem danger onClick={() => setArchiving(true)}>
          <Archive aria-hidden />
          Archive beer
        </MenuItem>
      </Menu>
      <ConfirmDialog
        open={archiving}
        onOpenChange={setArchiving}
        title={`Archive ${name}?`}
        description="It leaves the shop and your list of beers. Orders already placed are not affected, and you can restore it at any time."
        confirmLabel="Archive beer"
        danger
        onConfirm={() => api.updateBeer({ beerId, archived: true })}
      />
    </>
  );
}

export function BeerHeader({ beer, editable }: BeerSectionProps): ReactNode {
  return (
    <PageHeader
      title={beer.name}
      description={styleAndStrength(beer)}
      badge={<BeerStatus beer={beer} />}
      back={{ href: '/beers', label: 'Beers' }}
      actions={
        <>
          {beer.showPublic && (
            <ButtonLink href={`/shop/beers/${beer.id}`} variant="secondary">
              <Store aria-hidden />
              View in shop
            </ButtonLink>
          )}
          {beer.showPublic && (
            <a href={pumpClipHref(beer)} download className={buttonClass({ variant: 'secondary' })}>
              <Printer aria-hidden />
              <span className="max-sm:sr-only">Pump clip</span>
            </a>
          )}
          {editable && <BeerActions beer={beer} />}
        </>
      }
    />
  );
}
