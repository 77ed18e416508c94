import { breweryShareCard } from '#components/shop/brewery-share-card.tsx';
import { loadBrewery } from '#components/shop/loaders.ts';

export async function GET(_request: Request, { params }: { params: Promise<{ slug: string }> }): Promise<Response> {
  return breweryShareCard(await loadBrewery((await params).slug));
}
