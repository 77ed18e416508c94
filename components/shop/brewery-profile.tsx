import type { ReactNode } from 'react';
import { BreweryCover, BreweryLogo } from '#components/brand/brewery-images.tsx';
import type { Brewery } from '#lib/catalog/shop/schemas.ts';
import { AccountLine } from './account-line.tsx';
import { BreweryZones } from './brewery-zones.tsx';
import { FollowButton } from './following/follow-button.tsx';
import { loadDeliveryOptions, loadOwnAccount, loadPostcode } from './loaders.ts';
import { PostcodeBar } from './postcode-bar.tsx';
import { TradeTerms } from './trade-terms.tsx';

export async function BreweryProfile({ brewery }: { brewery: Brewery }): Promise<ReactNode> {
  const [where, [options], account] = await Promise.all([
    loadPostcode(),
    loadDeliveryOptions([brewery.id]),
    loadOwnAccount(brewery.slug),
  ]);
  const website = URL.parse(brewery.website ?? '');
  return (
    <div className="mb-8">
      <BreweryCover
        eager
        brewery={brewery}
        className="max-sm:-mx-4 max-sm:-mt-6 max-sm:w-[calc(100%+2rem)] max-sm:max-w-none sm:aspect-9/2 sm:rounded-2xl"
      />
      <div className="grid grid-cols-1 items-start gap-x-10 gap-y-4 lg:grid-cols-[minmax(0,1fr)_24rem]">
        <div className="flex flex-col sm:pl-6">
          <BreweryLogo eager brewery={brewery} className="relative -mt-11 h-20 sm:-mt-16 sm:h-28" />
          <div className="mt-3 flex items-center justify-between gap-4">
            <h1 className="min-w-0 text-3xl font-extrabold tracking-tighter sm:text-4xl">{brewery.name}</h1>
            <FollowButton slug={brewery.slug} name={brewery.name} />
          </div>
          <p className="mt-1 flex flex-wrap gap-x-4 text-sm text-muted">
            {brewery.city && <span>{brewery.city}</span>}
            {brewery.awrsNumber && <span>AWRS {brewery.awrsNumber}</span>}
            {website?.protocol.startsWith('http') && (
              <a href={website.href} rel="nofollow noreferrer" className="link">
                {website.hostname}
              </a>
            )}
          </p>
          {brewery.description && (
            <p className="mt-3 max-w-2xl text-pretty whitespace-pre-line">{brewery.description}</p>
          )}
        </div>
        <section aria-label="Ordering" className="rounded-xl border bg-surface p-4 *:first:mt-0 lg:mt-5">
          {options?.hasZones && <PostcodeBar {...where} />}
          <TradeTerms
            canOrder={brewery.takesPayments || Boolean(account?.terms)}
            seller={brewery}
            options={options}
            postcode={where.postcode}
            className="mt-4"
          />
          <AccountLine brewery={brewery} account={account} />
          {options?.hasZones && <BreweryZones slug={brewery.slug} />}
        </section>
      </div>
    </div>
  );
}
