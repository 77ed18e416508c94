'use client';

import { useState, type ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { Card } from '#components/ui/card.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { Dialog } from '#components/ui/dialog.tsx';
import { Spinner } from '#components/ui/spinner.tsx';
import { useAction } from '#components/ui/use-action.ts';
import { api } from '#lib/api/client.ts';
import type { ProductOption } from '#lib/breww/search-products.ts';
import { ProductSearch } from './product-search.tsx';
import { StockSettings } from './stock-settings.tsx';
import { useSync } from './sync-now.tsx';

interface BeerLinkProps {
  teamId: string;
  beerId: string;
  beerName: string;
  link: Awaited<ReturnType<typeof api.getBrewwBeerLink>>;
  editable: boolean;
}

const ROW = 'flex flex-wrap items-center justify-between gap-x-4 gap-y-2 px-4 py-3 text-sm';

type StockBreakdown = NonNullable<BeerLinkProps['link']['variants'][number]['stock']>;

function describeStock({ counted, promised, fromSingles, heldBack }: StockBreakdown): string {
  const parts = [
    `${counted} in Breww`,
    promised && `${promised} promised there`,
    heldBack && `${heldBack} held back`,
    fromSingles && `${fromSingles} as its share of the singles`,
  ];
  return parts.filter(Boolean).join(' · ');
}

export function BeerLink({ teamId, beerId, beerName, link, editable }: BeerLinkProps): ReactNode {
  // Without a variant, it is the beer that is being linked.
  const [choosing, setChoosing] = useState<{ name: string; variantId?: string } | null>(null);
  const sync = useSync(teamId);
  const canLink = editable && link.state === 'connected';
  const stop = useAction((variantId: string) => api.unlinkBrewwVariant({ variantId }));
  const pick = useAction(async (option: ProductOption, variantId?: string) => {
    const { productId, productName, productCode, ...container } = option;
    const product = { id: productId, name: productName, code: productCode, ...container };
    await (variantId ? api.linkBrewwVariant({ variantId, productId }) : api.linkBrewwBeer({ teamId, beerId, product }));
    await sync.start();
  });

  return (
    <Card flush className="divide-y">
      <div className={ROW}>
        <p className="flex items-center gap-2 font-medium">
          {link.linkedTo ? `Linked to ${link.linkedTo}` : 'Not linked'}
          {(pick.pending || sync.syncing) && <Spinner />}
        </p>
        {canLink && !link.linkedTo && (
          <Button variant="secondary" size="sm" onClick={() => setChoosing({ name: beerName })}>
            Link to Breww
          </Button>
        )}
        {editable && link.linkedTo && (
          <ConfirmDialog
            title={`Unlink ${beerName}?`}
            description="It keeps its stock and prices, and you update them here from now on."
            trigger={
              <Button variant="secondary" size="sm">
                Unlink
              </Button>
            }
            confirmLabel="Unlink"
            onConfirm={() => api.unlinkBrewwBeer({ teamId, beerId })}
          />
        )}
      </div>
      {link.linkedTo &&
        link.variants.map(({ id, format, productName, ...settings }) => (
          <div key={id} className={ROW}>
            <p className="min-w-0 grow basis-40">
              {format}
              <span className="block text-muted">{productName ? `Follows ${productName}` : 'Not synced'}</span>
              {settings.stock && <span className="block text-muted">{describeStock(settings.stock)}</span>}
            </p>
            {canLink && !productName && (
              <Button variant="ghost" size="sm" onClick={() => setChoosing({ name: format, variantId: id })}>
                Choose product<span className="sr-only"> for {format}</span>
              </Button>
            )}
            {editable && productName && (
              <div className="flex gap-2">
                {canLink && <StockSettings variantId={id} format={format} {...settings} onSaved={sync.start} />}
                <Button variant="ghost" size="sm" onClick={() => stop.run(id)}>
                  Stop syncing<span className="sr-only"> {format}</span>
                </Button>
              </div>
            )}
          </div>
        ))}
      {choosing && (
        <Dialog
          open
          onOpenChange={() => setChoosing(null)}
          title={`Link ${choosing.name}`}
          description={`Breww’s stock will replace yours.${choosing.variantId ? '' : ' Choose any of its products, and the other formats are matched by size.'}`}
        >
          <ProductSearch
            teamId={teamId}
            initial={beerName}
            onPick={(option) => {
              pick.run(option, choosing.variantId);
              setChoosing(null);
            }}
          />
        </Dialog>
      )}
    </Card>
  );
}
