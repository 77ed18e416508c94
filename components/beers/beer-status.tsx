import type { ReactNode } from 'react';
import { Badge } from '#components/ui/badge.tsx';
import type { Beer, Variant } from '#lib/catalog/schemas.ts';
import { LOW_STOCK } from '#lib/catalog/vocabulary.ts';

export function BeerStatus({ beer }: { beer: Beer }): ReactNode {
  if (beer.archived) return <Badge>Archived</Badge>;
  if (beer.hiddenAt) return <Badge tone="danger">Hidden</Badge>;
  return (
    <Badge dot tone={beer.showPublic ? 'success' : 'neutral'}>
      {beer.showPublic ? 'Published' : 'Draft'}
    </Badge>
  );
}

export function StockLevel({ variant: { available } }: { variant: Variant }): ReactNode {
  if (available === 0) return <Badge tone="danger">Sold out</Badge>;
  if (available <= LOW_STOCK) return <Badge tone="warning">Only {available} left</Badge>;
  return (
    <span className="whitespace-nowrap text-muted tabular-nums">{available.toLocaleString('en-GB')} available</span>
  );
}
