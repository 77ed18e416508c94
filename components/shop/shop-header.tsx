import { Search, ShoppingBasket } from 'lucide-react';
import type { ReactNode } from 'react';
import { Logo } from '#components/brand/logo.tsx';
import { Avatar } from '#components/ui/avatar.tsx';
import { ButtonLink } from '#components/ui/button.tsx';
import { Input } from '#components/ui/input.tsx';
import { Link } from '#components/ui/link.tsx';
import type { Actor } from '#lib/core/caller.ts';
import { plural } from '#lib/core/format.ts';
import { AccountMenu, SignInLink } from './account-menu.tsx';
import { NavLink } from './nav-link.tsx';

/** Gives way on a page that has the catalogue's own search. */
function HeaderSearch(): ReactNode {
  return (
    <div className="group-has-[#catalogue]/shop:hidden">
      <form action="/shop#catalogue" role="search" aria-label="Shop" className="relative mr-1 w-64 max-lg:hidden">
        <Search aria-hidden className="pointer-events-none absolute inset-y-0 left-3 my-auto size-4 text-muted" />
        <Input
          type="search"
          name="q"
          aria-label="Search the shop"
          placeholder="Search the shop"
          maxLength={100}
          className="pl-9"
        />
      </form>
      <ButtonLink
        href="/shop#catalogue"
        variant="ghost"
        size="icon"
        aria-label="Search the shop"
        className="lg:hidden [&_svg]:size-5"
      >
        <Search aria-hidden />
      </ButtonLink>
    </div>
  );
}

export function ShopHeader({ actor, basketCount }: { actor: Actor | null; basketCount: number }): ReactNode {
  return (
    <header className="sticky top-0 z-30 border-b bg-surface">
      <div className="mx-auto flex max-w-6xl flex-wrap items-center gap-x-6 px-4 max-md:pt-1.5 sm:px-6">
        <Link href="/shop" className="flex min-h-11 items-center rounded-md">
          <Logo />
        </Link>
        <nav aria-label="Shop" className="flex max-md:order-last max-md:-ml-2.5 max-md:w-full max-md:overflow-x-auto">
          <NavLink href="/shop" section="/shop/beers">
            Beers
          </NavLink>
          <NavLink href="/shop/breweries">Breweries</NavLink>
          <NavLink href="/shop/groups">Delivery groups</NavLink>
          {actor && <NavLink href="/shop/orders">Orders</NavLink>}
        </nav>
        <div className="ml-auto flex items-center gap-1">
          <HeaderSearch />
          <ButtonLink
            href="/shop/basket"
            variant="ghost"
            aria-label={`Basket, ${plural(basketCount, 'item')}`}
            className="px-3 [&_svg]:size-5"
          >
            <ShoppingBasket aria-hidden />
            <span className="max-sm:hidden">Basket</span>
            {basketCount > 0 && (
              <span className="min-w-5 rounded-full bg-accent px-1.5 text-xs leading-5 font-semibold text-on-accent tabular-nums">
                {basketCount}
              </span>
            )}
          </ButtonLink>
          {actor ? (
            <AccountMenu
              name={actor.name}
              email={actor.email}
              isStaff={actor.teams.length > 0}
              avatar={<Avatar name={actor.name} />}
            />
          ) : (
            <SignInLink />
          )}
        </div>
      </div>
    </header>
  );
}
