import type { ReactNode } from 'react';
import type { BeerSectionProps } from '#components/beers/section-props.ts';
import { Notice } from '#components/ui/notice.tsx';
import { Section } from '#components/ui/section.tsx';
import { load } from '#lib/api/pages.ts';
import { getBrewwBeerLink } from '#lib/breww/get-beer-link.ts';
import { BeerLink } from './beer-link.tsx';

/** On a beer's page, for a brewery that uses Breww. */
export async function BrewwSection({ beer, editable }: BeerSectionProps): Promise<ReactNode> {
  const link = await load(getBrewwBeerLink, { beerId: beer.id });
  if (link.state === 'disconnected' && !link.linkedTo) return null;
  const description =
    link.state === 'connected'
      ? 'Each sync replaces the stock of a linked format with what Breww has free, so change it there.'
      : 'Stock is not being synced, because Breww is not connected.';
  return (
    <Section title="Breww" description={description}>
      {beer.inventoryMode === 'managed' ? (
        <Notice tone="neutral">This beer’s stock is managed here, so it cannot be linked to Breww.</Notice>
      ) : (
        <BeerLink teamId={beer.teamId} beerId={beer.id} beerName={beer.name} link={link} editable={editable} />
      )}
    </Section>
  );
}
