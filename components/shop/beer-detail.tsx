import { Printer } from 'lucide-react';
import type { ReactNode } from 'react';
import { OrderProgress } from '#components/basket/order-progress.tsx';
import { bestOffer } from '#components/groups/offers.ts';
import { Badge } from '#components/ui/badge.tsx';
import { Card } from '#components/ui/card.tsx';
import { Link } from '#components/ui/link.tsx';
import type { ShopBeer } from '#lib/catalog/shop/schemas.ts';
import { beerTraits, describeAllergens } from '#lib/catalog/traits.ts';
import { styleAndStrength } from '#lib/catalog/vocabulary.ts';
import type { Cart } from '#lib/checkout/view-cart.ts';
import { BeerFormats } from './beer-formats.tsx';
import { breweryHref, deliveryChargeMinor, howTermsCount, pumpClipHref } from './describe.ts';
import { loadDeliveryOptions, loadOwnAccount, loadPostcode } from './loaders.ts';
import { PostcodeBar } from './postcode-bar.tsx';
import { SharedDeliveryHint } from './shared-delivery-hint.tsx';
import { ShopArt } from './shop-art.tsx';
import { TradeTerms } from './trade-terms.tsx';

export async function BeerDetail({ beer, cart }: { beer: ShopBeer; cart: Cart }): Promise<ReactNode> {
  const { team } = beer;
  const [where, [options], account] = await Promise.all([
    loadPostcode(),
    loadDeliveryOptions([team.id]),
    loadOwnAccount(team.slug),
  ]);
  const direct = options?.direct;
  const part = cart.parts.find((one) => one.team.id === team.id);
  return (
    <article className="grid grid-cols-1 items-start gap-6 md:grid-cols-[5fr_6fr] lg:gap-12">
      <ShopArt eager beer={beer} brewery={team.name} className="rounded-2xl max-md:aspect-4/3 md:sticky md:top-24" />
      <div className="min-w-0">
        <p className="text-sm text-muted">
          <Link href={breweryHref(team)} className="link">
            {team.name}
          </Link>
          {team.city && ` · ${team.city}`}
        </p>
        <h1 className="mt-2 text-3xl font-extrabold tracking-tighter text-balance sm:text-5xl">{beer.name}</h1>
        <p className="mt-1.5 text-lg text-muted">{styleAndStrength(beer)}</p>
        <p className="mt-2 flex flex-wrap gap-1.5 empty:hidden">
          {beer.isNew && <Badge tone="accent">New this week</Badge>}
          {beerTraits(beer).map((trait) => (
            <Badge key={trait}>{trait}</Badge>
          ))}
        </p>
        {beer.tastingNotes && (
          <p className="mt-4 leading-relaxed text-pretty whitespace-pre-line sm:text-lg">{beer.tastingNotes}</p>
        )}
        <p className="mt-3 text-sm text-muted">
          <span className="font-medium text-ink">Allergens: </span>
          {describeAllergens(beer)}
        </p>
        <a
          href={pumpClipHref(beer)}
          download
          rel="nofollow"
          className="mt-1 inline-flex min-h-11 items-center gap-1.5 link text-sm"
        >
          <Printer aria-hidden className="size-4" />
          Pump clip to print
        </a>
        <Card flush className="mt-3">
          <BeerFormats beer={beer} cart={cart} />
          <div className="space-y-3 border-t bg-sunken/60 p-4">
            {options?.hasZones && <PostcodeBar {...where} />}
            <TradeTerms canOrder={beer.canOrder} seller={team} options={options} postcode={where.postcode} />
            {team.takesPayments && direct && (
              <SharedDeliveryHint teamId={team.id} ownMinor={part?.deliveryMinor ?? deliveryChargeMinor(direct)} />
            )}
            {part && direct && !bestOffer(cart) && <OrderProgress part={part} />}
          </div>
        </Card>
        {beer.canOrder && (
          <p className="mt-3 text-sm text-muted">
            {direct && howTermsCount(direct)}{' '}
            {account?.terms
              ? `You can order from ${team.name} on account.`
              : `Your card is charged only when ${team.name} accepts.`}
          </p>
        )}
      </div>
    </article>
  );
}
