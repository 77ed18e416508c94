import { useEffect, useState } from 'react';
import { api } from '#lib/api/client.ts';
import type { Cart } from '#lib/checkout/view-cart.ts';

interface Priced {
  from: Cart;
  postcode: string;
  cart: Cart;
}

/** Prices the basket again when the postcode changes, if any of its breweries has zones. Null is an unfinished postcode. */
export function useCartFor(initial: Cart, postcode: string | null): { cart: Cart; isPricing: boolean } {
  const [priced, setPriced] = useState<Priced>();
  const wanted = postcode !== initial.postcode && initial.parts.some((part) => part.hasZones) ? postcode : null;

  useEffect(() => {
    if (!wanted) return;
    let isCurrent = true;
    void api
      .getCart({ postcode: wanted })
      // Checkout checks the place and the total itself, so a failure here only leaves the form without days to choose.
      .catch(() => ({ cart: { ...initial, postcode: null, problem: null } }))
      .then(({ cart }) => isCurrent && setPriced({ from: initial, postcode: wanted, cart }));
    return () => {
      isCurrent = false;
    };
  }, [initial, wanted]);

  if (!wanted) return { cart: initial, isPricing: false };
  return { cart: priced?.cart ?? initial, isPricing: priced?.from !== initial || priced.postcode !== wanted };
}
