import { FieldError } from '#components/ui/form-error.ts';
import { api } from '#lib/api/client.ts';
import type { Variant } from '#lib/catalog/schemas.ts';

/**
 * Stock is saved as a whole figure, so one worked out from `seen` would undo a dispatch made since.
 * `onMoved` gets the new figure, so that a second try goes through.
 */
export async function refuseIfStockMoved(seen: Variant, onMoved: (stock: number) => void): Promise<void> {
  const { beer } = await api.getBeer({ beerId: seen.beerId });
  const stock = beer.variants.find(({ id }) => id === seen.id)?.stock ?? seen.stock;
  if (stock === seen.stock) return;
  onMoved(stock);
  throw new FieldError(
    'stock',
    `Stock has just gone from ${seen.stock} to ${stock}. Check your figure, and save again.`,
  );
}
