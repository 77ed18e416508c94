import { regionAndSize } from '#components/groups/describe.ts';
import { loadShopGroup } from '#components/groups/loaders.ts';
import { shareCard } from '#components/shop/share-card.tsx';

export async function GET(_request: Request, { params }: { params: Promise<{ slug: string }> }): Promise<Response> {
  const group = await loadShopGroup((await params).slug);
  return shareCard({
    above: 'Several breweries, one delivery',
    title: group.name,
    below: regionAndSize(group),
    colour: group.color,
  });
}
