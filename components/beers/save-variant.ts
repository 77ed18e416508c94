import { api } from '#lib/api/client.ts';
import type { Variant } from '#lib/catalog/schemas.ts';

type Changes = Omit<Parameters<typeof api.updateVariant>[0], 'variantId'>;

/**
 * Stock is saved as a whole figure, so one worked out from `seen` would undo a dispatch made since, and is refused.
 * `onMoved` then gets the new figure, so that a second try goes through.
 */
export async function saveVariant(seen: Variant, changes: Changes, onMoved: (stock: number) => void): Promise<void> {
  const expectedStock = changes.stock === undefined ? undefined : seen.stock;
  try {
    await api.updateVariant({ variantId: seen.id, ...changes, expectedStock });
  } catch (error) {
    if (expectedStock === undefined) throw error;
    const { beer } = await api.getBeer({ beerId: seen.beerId });
    const stock = beer.variants.find(({ id }) => id === seen.id)?.stock ?? expectedStock;
    if (stock !== expectedStock) onMoved(stock);
    throw error;
  }
}
