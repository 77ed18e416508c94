import type { ReactNode } from 'react';
import { Link } from '#components/ui/link.tsx';
import { Notice } from '#components/ui/notice.tsx';
import type { Cart } from '#lib/checkout/view-cart.ts';
import { shopGroupHref } from './describe.ts';
import { bestOffer, savingInWords } from './offers.ts';

export function BasketOffer({ cart }: { cart: Cart }): ReactNode {
  const best = bestOffer(cart);
  const offer = best ?? cart.groupOffers[0];
  if (!offer) return null;
  const { group, problem } = offer;
  const isOnlyWay = best && cart.problem;
  return (
    <Notice
      tone={best && best.savingMinor > 0 ? 'success' : 'neutral'}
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
          {`${savingInWords(offer)}. `}
          {group.postcodeAreas.length > 0
            ? 'Checkout confirms that it covers your address.'
            : 'Pick your day at checkout.'}
        </>
      )}
    </Notice>
  );
}
