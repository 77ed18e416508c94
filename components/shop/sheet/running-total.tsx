import type { ReactNode } from 'react';
import { canGoSeparately } from '#components/basket/collecting.ts';
import { minimumGoal, nextGoal, type Goal } from '#components/basket/order-progress.tsx';
import { bestOffer, offersThere, type GroupOffer } from '#components/groups/offers.ts';
import { breweryHref } from '#components/shop/describe.ts';
import { loadCart } from '#components/shop/loaders.ts';
import { ButtonLink } from '#components/ui/button.tsx';
import { Link } from '#components/ui/link.tsx';
import { Money } from '#components/ui/money.tsx';
import { Progress } from '#components/ui/progress.tsx';
import { shopGroupHref } from '#components/groups/describe.ts';
import type { Cart } from '#lib/checkout/view-cart.ts';
import { formatMoney } from '#lib/core/format.ts';

interface Standing {
  name: string;
  href: string;
  subtotalMinor: number;
  goal: Goal | null;
  /** What to say when there is no goal. */
  words: string;
  isOrderable: boolean;
}

const deliveryInWords = (minor: number): string => (minor > 0 ? `${formatMoney(minor)} delivery` : 'Free delivery');

function ofBrewery(part: Cart['parts'][number], cart: Cart): Standing {
  const { team, subtotalMinor, problem } = part;
  const known = { name: team.name, href: breweryHref(team), subtotalMinor, isOrderable: !problem };
  if (part.hasZones && !cart.postcode) return { ...known, goal: null, words: 'Terms depend on your postcode' };
  if (!part.delivery) return { ...known, goal: null, words: `No delivery to ${cart.postcode}` };
  return { ...known, goal: nextGoal(part), words: problem ? 'See your basket' : deliveryInWords(part.deliveryMinor) };
}

function ofGroup({ group, subtotalMinor, deliveryMinor, problem }: GroupOffer): Standing {
  return {
    name: group.name,
    href: shopGroupHref(group),
    subtotalMinor,
    goal: minimumGoal(group, subtotalMinor),
    words: `${deliveryInWords(deliveryMinor)}, shared`,
    isOrderable: !problem,
  };
}

function StandingRow({ name, href, subtotalMinor, goal, words, isOrderable }: Standing): ReactNode {
  return (
    <li className="min-w-0 py-1">
      <p className="flex items-center gap-x-2 text-xs">
        <Link
          href={`${href}?view=sheet`}
          className="min-w-0 truncate rounded-xs py-1 font-medium -outline-offset-2 hover:underline"
        >
          {name}
        </Link>
        <Money minor={subtotalMinor} className="font-semibold" />
        <span className="ml-auto shrink-0 text-muted">
          {goal ? `${formatMoney(goal.minor - subtotalMinor)} to ${goal.name}` : words}
        </span>
      </p>
      <Progress
        label={`${name}: progress to ${goal?.name ?? 'an order'}`}
        value={subtotalMinor}
        max={goal?.minor ?? subtotalMinor}
        tone={isOrderable ? 'success' : 'accent'}
        className="h-1"
      />
    </li>
  );
}

/** Stays at the foot of the window, under any steppers. On a group's page, that group's terms count where they can. */
export async function RunningTotal({ groupId }: { groupId?: string }): Promise<ReactNode> {
  const cart = await loadCart();
  if (cart.items.length === 0) return null;
  const offer = offersThere(cart).find(({ group }) => group.id === groupId) ?? bestOffer(cart);
  // The brewery of the newest line comes first, because a phone shows only two.
  const newest = cart.items.toSorted((one, other) => other.id.localeCompare(one.id)).map(({ teamId }) => teamId);
  const parts = cart.parts.toSorted((one, other) => newest.indexOf(one.team.id) - newest.indexOf(other.team.id));
  const standings = offer ? [ofGroup(offer)] : parts.map((part) => ofBrewery(part, cart));
  const canCheckOut = Boolean(bestOffer(cart)) || canGoSeparately(cart);
  return (
    <section
      aria-label="Running total"
      data-running-total
      className="sticky bottom-0 z-20 mt-4 flex gap-x-8 gap-y-1 border-line-strong bg-surface px-4 pt-1 pb-2 shadow-overlay max-md:flex-col max-sm:-mx-4 max-sm:border-t sm:bottom-3 sm:rounded-xl sm:border md:items-center md:py-2"
    >
      <ul aria-live="polite" className="grid max-h-21 min-w-0 grow grid-cols-1 gap-x-8 overflow-y-auto lg:grid-cols-2">
        {standings.map((standing) => (
          <StandingRow key={standing.href} {...standing} />
        ))}
      </ul>
      <div className="flex shrink-0 items-center justify-between gap-4">
        <p className="text-xs text-muted">
          <Money minor={cart.subtotalMinor} className="text-lg font-semibold text-ink" /> of beer, ex VAT
        </p>
        {canCheckOut ? (
          <ButtonLink href="/shop/checkout">Check out</ButtonLink>
        ) : (
          <ButtonLink href="/shop/basket" variant="secondary">
            View basket
          </ButtonLink>
        )}
      </div>
    </section>
  );
}
