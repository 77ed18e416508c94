import type { ReactNode } from 'react';
import { isOutOfReach } from '#components/basket/collecting.ts';
import { Link } from '#components/ui/link.tsx';
import { Notice } from '#components/ui/notice.tsx';
import type { Cart } from '#lib/checkout/view-cart.ts';
import { shopGroupHref } from './describe.ts';
import { bestOffer, offersThere, savingInWords } from './offers.ts';

export function BasketOffer({ cart }: { cart: Cart }): ReactNode {
  const best = bestOffer(cart);
  const offer = best ?? offersThere(cart).find(({ days }) => days.length > 0);
  if (!offer) return null;
  const { group, problem } = offer;
  const isOnlyWayThere = cart.parts.some(isOutOfReach);
  const isOnlyWay = best && cart.problem && !isOnlyWayThere;
  return (
    <Notice
      tone={best && (best.savingMinor > 0 || isOnlyWayThere) ? 'success' : 'neutral'}
      title={
        <>
          One delivery with{' '}
          <Link href={shopGroupHref(group)} className="link">
            {group.name}
          </Link>
        </>
      }
    >
      {problem?.message ?? (
        <>
          {isOnlyWay && 'Your basket meets the group’s minimum, so each brewery’s own does not apply. '}
          {isOnlyWayThere && `The group goes to ${cart.postcode}, where a brewery in your basket does not. `}
          {`${savingInWords(offer, cart)}. `}
          {group.postcodeAreas.length > 0 && !cart.postcode
            ? 'Checkout confirms that it covers your address.'
            : 'Pick your day at checkout.'}
        </>
      )}
    </Notice>
  );
}
