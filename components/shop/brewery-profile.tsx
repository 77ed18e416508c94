import type { ReactNode } from 'react';
import { ColourBanner } from '#components/brand/colour-banner.tsx';
import { Avatar } from '#components/ui/avatar.tsx';
import type { Brewery } from '#lib/catalog/shop/schemas.ts';
import { AccountLine } from './account-line.tsx';
import { BreweryZones } from './brewery-zones.tsx';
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
      <ColourBanner colour={brewery.colour} seed={brewery.slug} className="rounded-2xl sm:aspect-6/1" />
      <Avatar
        square
        name={brewery.name}
        colour={brewery.colour}
        className="relative -mt-8 ml-5 size-16 text-xl ring-4 ring-canvas"
      />
      <h1 className="mt-3 text-3xl font-extrabold tracking-tighter sm:text-4xl">{brewery.name}</h1>
      <p className="mt-1 flex flex-wrap gap-x-4 text-sm text-muted">
        {brewery.city && <span>{brewery.city}</span>}
        {brewery.awrsNumber && <span>AWRS {brewery.awrsNumber}</span>}
        {website?.protocol.startsWith('http') && (
          <a href={website.href} rel="nofollow noreferrer" className="link">
            {website.hostname}
          </a>
        )}
      </p>
      {brewery.description && <p className="mt-3 max-w-2xl text-pretty whitespace-pre-line">{brewery.description}</p>}
      {options?.hasZones && <PostcodeBar {...where} className="mt-4" />}
      <TradeTerms
        canOrder={brewery.takesPayments || Boolean(account?.terms)}
        seller={brewery}
        options={options}
        postcode={where.postcode}
        className="mt-4"
      />
      <AccountLine brewery={brewery} account={account} />
      {options?.hasZones && <BreweryZones slug={brewery.slug} />}
    </div>
  );
}
