import type { ReactNode } from 'react';
import { whenItComes } from '#components/shop/delivery-words.ts';
import { beerHref, breweryHref } from '#components/shop/describe.ts';
import { DepositNote, OwnPriceNote } from '#components/shop/price-notes.tsx';
import { SharedDeliveryHint } from '#components/shop/shared-delivery-hint.tsx';
import { ShopArt } from '#components/shop/shop-art.tsx';
import { Avatar } from '#components/ui/avatar.tsx';
import { Card } from '#components/ui/card.tsx';
import { Link } from '#components/ui/link.tsx';
import { Money } from '#components/ui/money.tsx';
import { Notice } from '#components/ui/notice.tsx';
import type { Cart } from '#lib/checkout/view-cart.ts';
import { formatMoney } from '#lib/core/format.ts';
import { MAX_QUANTITY } from '#lib/orders/schemas.ts';
import { isOutOfReach } from './collecting.ts';
import { LineControls } from './line-controls.tsx';
import { OrderProgress, PartTerms } from './order-progress.tsx';

// Each hint costs a query.
const MAX_PARTS_WITH_HINTS = 5;

function BasketLine({ item, brewery }: { item: Cart['items'][number]; brewery: string }): ReactNode {
  const { beer, problem } = item;
  const isForSale = problem?.code !== 'not_for_sale';
  return (
    <li className="p-4">
      <div className="flex items-start gap-3 sm:gap-4">
        <ShopArt beer={beer} brewery={brewery} className="size-20 sm:size-24" />
        <div className="min-w-0 grow">
          <div className="flex justify-between gap-3 font-semibold">
            {isForSale ? (
              <Link href={beerHref(beer)} className="min-w-0 rounded-xs hover:underline">
                {beer.name}
              </Link>
            ) : (
              <span className="min-w-0">{beer.name}</span>
            )}
            <Money minor={item.netMinor} />
          </div>
          <p className="text-sm text-muted">
            {item.format} · {formatMoney(item.unitPriceMinor)} each
          </p>
          <OwnPriceNote priceMinor={item.unitPriceMinor} listPriceMinor={item.listPriceMinor} />
          <DepositNote minor={item.unitDepositMinor} />
          <LineControls
            variantId={item.variantId}
            name={`${beer.name}, ${item.format}`}
            quantity={item.quantity}
            max={isForSale ? Math.min(item.available, MAX_QUANTITY) : 0}
          />
        </div>
      </div>
      {problem && (
        <Notice tone="danger" className="mt-3">
          {problem.message}
        </Notice>
      )}
    </li>
  );
}

function OwnDelivery({ part, cart }: { part: Cart['parts'][number]; cart: Cart }): ReactNode {
  const { team, problem, delivery, collection } = part;
  if (!delivery || isOutOfReach(part)) return <Notice tone="warning">{problem?.message}</Notice>;
  if (part.hasZones && !cart.postcode && !problem)
    return <p className="text-sm text-muted">Its days and delivery charge depend on your postcode.</p>;
  const when = whenItComes(delivery);
  const isWorthSharing =
    part.deliveryMinor > 0 && cart.groupOffers.length === 0 && cart.parts.length <= MAX_PARTS_WITH_HINTS;
  return (
    <>
      {when && <p className="text-sm font-medium">{when}</p>}
      {problem && part.subtotalMinor >= delivery.minimumOrderMinor ? (
        <Notice tone="danger">{problem.message}</Notice>
      ) : (
        <OrderProgress part={part} />
      )}
      <PartTerms part={part} />
      {collection && !collection.problem && (
        <p className="text-sm text-muted">Or choose to collect it, free, at checkout.</p>
      )}
      {isWorthSharing && <SharedDeliveryHint teamId={team.id} ownMinor={part.deliveryMinor} onlyIfNoDearer />}
    </>
  );
}

interface BasketPartProps {
  part: Cart['parts'][number];
  cart: Cart;
  /** In a group's delivery, the brewery's own minimum and charge do not apply. */
  isShared: boolean;
}

export function BasketPart({ part, cart, isShared }: BasketPartProps): ReactNode {
  const { team } = part;
  return (
    <Card flush role="region" aria-label={team.name} className="divide-y">
      <div className="flex items-center gap-3 px-4 py-3">
        <Avatar square name={team.name} colour={team.colour} />
        <h2 className="min-w-0 grow font-semibold tracking-tight">{team.name}</h2>
        <Link href={breweryHref(team)} className="-my-3 shrink-0 link py-3 text-sm">
          Add more<span className="sr-only"> from {team.name}</span>
        </Link>
      </div>
      <ul className="divide-y">
        {cart.items
          .filter((item) => item.teamId === team.id)
          .map((item) => (
            <BasketLine key={item.id} item={item} brewery={team.name} />
          ))}
      </ul>
      {!isShared && (
        <div className="space-y-3 bg-sunken/60 p-4">
          <OwnDelivery part={part} cart={cart} />
        </div>
      )}
    </Card>
  );
}
