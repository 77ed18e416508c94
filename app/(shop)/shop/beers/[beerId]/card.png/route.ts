import { loadBeer } from '#components/shop/loaders.ts';
import { shareCard } from '#components/shop/share-card.tsx';
import { styleAndStrength } from '#lib/catalog/vocabulary.ts';

export async function GET(_request: Request, { params }: { params: Promise<{ beerId: string }> }): Promise<Response> {
  const beer = await loadBeer((await params).beerId);
  return shareCard({ above: beer.team.name, title: beer.name, below: styleAndStrength(beer), colour: beer.colour });
}
