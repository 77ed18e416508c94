import type { CardCollector, Confirmation } from '#components/payment/card-collector.ts';
import { errorMessage } from '#components/ui/form-error.ts';
import { api } from '#lib/api/client.ts';
import type { Checkout } from '#lib/checkout/view-checkout.ts';
import { isOvertaken, unpaidOrders } from './read-standing.ts';

export type Attempt = Confirmation | { outcome: 'trying' } | { outcome: 'not_tried'; message: string | null };

/** A saved card, or else the one in the form, and whether to save that. */
export type CardChosen = { savedId: string } | { save: boolean };

interface Watcher {
  onAttempt: (orderId: string, attempt: Attempt) => void;
  onCheckout: (checkout: Checkout) => void;
}

async function hold(
  intent: Parameters<typeof api.createPaymentIntent>[0],
  confirm: (clientSecret: string) => Promise<Confirmation>,
): Promise<Attempt> {
  let clientSecret: string;
  try {
    // Asked for even when the form has it, so that a lapsed or replaced order never reaches the card.
    ({ clientSecret } = await api.createPaymentIntent(intent));
  } catch (error) {
    return { outcome: 'not_tried', message: isOvertaken(error) ? null : errorMessage(error) };
  }
  return confirm(clientSecret).catch(() => ({ outcome: 'unknown' }));
}

/** Holds the first unpaid order on the chosen card, then each of the others on the same one. */
export async function holdOrders(
  checkout: Checkout,
  card: CardCollector,
  chosen: CardChosen,
  { onAttempt, onCheckout }: Watcher,
): Promise<void> {
  const use = 'savedId' in chosen ? 'saved' : chosen.save ? 'save' : undefined;

  async function attempt(orderId: string, confirm: (clientSecret: string) => Promise<Confirmation>): Promise<Attempt> {
    onAttempt(orderId, { outcome: 'trying' });
    const result = await hold({ cartId: checkout.cartId, orderId, card: use }, confirm);
    onAttempt(orderId, result);
    return result;
  }

  const [first, ...others] = unpaidOrders(checkout);
  const confirmFirst = (clientSecret: string): Promise<Confirmation> =>
    'savedId' in chosen ? card.confirmSaved(clientSecret, chosen.savedId) : card.confirm(chosen);
  const result = first && (await attempt(first.id, confirmFirst));
  const savedCard = result?.outcome === 'confirmed' && result.paymentMethodId;
  if (!savedCard) return;
  for (const order of others) {
    const synced = await api.syncCheckout({ checkoutId: checkout.id }).catch(() => null);
    if (synced) onCheckout(synced.checkout);
    await attempt(order.id, (clientSecret) => card.confirmSaved(clientSecret, savedCard));
  }
}
