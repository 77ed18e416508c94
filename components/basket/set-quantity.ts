const wanted = new Map<string, number>();
let last: Promise<unknown> = Promise.resolve();

async function send(variantId: string): Promise<number | undefined> {
  const quantity = wanted.get(variantId);
  if (quantity === undefined) return;
  wanted.delete(variantId);
  const { api } = await import('#lib/api/client.ts').catch(() => {
    throw Object.assign(new Error('Brewski could not be reached. Check your connection and try again.'), { status: 0 });
  });
  if (quantity > 0) await api.setCartItem({ variantId, quantity });
  else {
    const line = (await api.getCart({})).cart.items.find((item) => item.variantId === variantId);
    if (line) await api.removeCartItem({ itemId: line.id });
  }
  return quantity;
}

/**
 * Sets a line of the basket, and 0 takes it out. Changes go one at a time, so that the last tap wins and a guest's
 * first taps do not each start a basket. Taps that wait their turn go as one. It gives the quantity that it sent, if any.
 */
export function setQuantity(variantId: string, quantity: number): Promise<number | undefined> {
  wanted.set(variantId, quantity);
  const sent = last.then(() => send(variantId));
  last = sent.catch(() => undefined);
  return sent;
}
