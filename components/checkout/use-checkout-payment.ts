import { useRouter } from 'next/navigation';
import { useEffect, useRef, useState } from 'react';
import { usePoll } from '#components/orders/use-poll.ts';
import type { CardCollector } from '#components/payment/card-collector.ts';
import { errorMessage } from '#components/ui/form-error.ts';
import { toast } from '#components/ui/toast.ts';
import { api } from '#lib/api/client.ts';
import type { Checkout } from '#lib/checkout/view-checkout.ts';
import { holdOrders, type Attempt, type CardChosen } from './hold-orders.ts';
import { readStanding, unpaidOrders, type Standing } from './read-standing.ts';

const POLL_MS = 2000;

export interface CheckoutPayment {
  standing: Standing;
  /** What happened in this browser, by order id. */
  attempts: Partial<Record<string, Attempt>>;
  busy: boolean;
  pay: (card: CardCollector, chosen: CardChosen) => void;
  drop: (orderId: string) => void;
}

export function useCheckoutPayment(initial: Checkout): CheckoutPayment {
  const router = useRouter();
  const [opened] = useState(initial);
  const [standing, setStanding] = useState<Standing>({
    step: unpaidOrders(opened).length > 0 ? 'loading' : 'finished',
    checkout: opened,
  });
  const [attempts, setAttempts] = useState<CheckoutPayment['attempts']>({});
  const [busy, setBusy] = useState(false);
  // A ref as well, because two clicks can arrive before a render.
  const working = useRef(false);
  const { checkout, step } = standing;

  useEffect(() => {
    let isCurrent = true;
    void readStanding(opened).then((read) => isCurrent && !working.current && setStanding(read));
    return () => {
      isCurrent = false;
    };
  }, [opened]);

  // Otherwise the back button shows the delivery form from the router's cache, as it was before it was filled in.
  useEffect(() => router.refresh(), [router]);

  // A held order's lines leave the basket, whose count is in the header.
  const unpaidCount = unpaidOrders(checkout).length;
  const isStale = unpaidCount !== unpaidOrders(initial).length && !busy;
  useEffect(() => {
    if (isStale) router.refresh();
  }, [isStale, router]);

  async function thenReadAgain(work?: () => Promise<unknown>): Promise<void> {
    if (working.current) return;
    working.current = true;
    setBusy(true);
    await work?.().catch((error: unknown) => toast.error(errorMessage(error)));
    setStanding(await readStanding(checkout));
    setBusy(false);
    working.current = false;
  }

  usePoll(() => {
    const hasLapsed = step === 'card' && Date.now() > Date.parse(checkout.payBy);
    if (step === 'confirming') return thenReadAgain();
    if (hasLapsed && !working.current)
      return readStanding(checkout).then((read) => void (read.step === 'finished' && setStanding(read)));
  }, POLL_MS);

  function pay(card: CardCollector, chosen: CardChosen): void {
    void thenReadAgain(() => {
      setAttempts({});
      return holdOrders(checkout, card, chosen, {
        onAttempt: (orderId, attempt) => setAttempts((earlier) => ({ ...earlier, [orderId]: attempt })),
        onCheckout: (synced) => setStanding((earlier) => ({ ...earlier, checkout: synced })),
      });
    });
  }

  return { standing, attempts, busy, pay, drop: (orderId) => void thenReadAgain(() => api.withdrawOrder({ orderId })) };
}
