import type { ReactNode } from 'react';
import { BatchesSection } from '#components/batches/batches-section.tsx';
import { BeerHeader } from '#components/beers/beer-header.tsx';
import { DetailsSection } from '#components/beers/details-section.tsx';
import { FormatsSection } from '#components/beers/formats-section.tsx';
import { loadBeer } from '#components/beers/load-beer.ts';
import { PhotoSection } from '#components/beers/photo-section.tsx';
import { SaleBlockers } from '#components/beers/sale-blockers.tsx';
import { BrewwSection } from '#components/breww/breww-section.tsx';
import { requireTeam } from '#lib/accounts/access.ts';
import { canManage } from '#lib/accounts/roles.ts';
import { signedInActor } from '#lib/api/pages.ts';

interface BeerPageProps {
  params: Promise<{ beerId: string }>;
}

export default async function BeerPage({ params }: BeerPageProps): Promise<ReactNode> {
  const beer = await loadBeer((await params).beerId);
  const team = requireTeam(await signedInActor(), beer.teamId, 'member');
  const section = { beer, team, editable: canManage(team) };
  return (
    <>
      <BeerHeader {...section} />
      <SaleBlockers {...section} />
      <div className="grid items-start gap-8 xl:grid-cols-[minmax(0,1fr)_17rem]">
        <div className="min-w-0 space-y-8">
          <FormatsSection {...section} />
          <BrewwSection {...section} />
          <BatchesSection {...section} />
          <DetailsSection {...section} />
        </div>
        <div className="max-w-sm space-y-8">
          <PhotoSection {...section} />
        </div>
      </div>
    </>
  );
}
