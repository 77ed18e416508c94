import type { ReactNode } from 'react';
import { loadDeliveryOptions } from '#components/shop/loaders.ts';
import type { Order } from '#lib/orders/schemas.ts';

export async function CollectionPlace({ team }: Pick<Order, 'team'>): Promise<ReactNode> {
  const [options] = await loadDeliveryOptions([team.id]);
  const collection = options?.collection;
  return (
    <div className="text-sm">
      <p className="font-medium">{team.name}</p>
      <p>{collection?.address ?? 'The address is in the email about your order.'}</p>
      {collection?.notes && <p className="mt-2 whitespace-pre-line text-muted">{collection.notes}</p>}
    </div>
  );
}
