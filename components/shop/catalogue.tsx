import { Beer, SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { ContainerIcon } from '#components/brand/container-icon.tsx';
import { ButtonLink } from '#components/ui/button.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { Link } from '#components/ui/link.tsx';
import { Pagination } from '#components/ui/pagination.tsx';
import { queryHref } from '#components/ui/query-href.ts';
import { QuerySelect } from '#components/ui/query-select.tsx';
import { load, type SearchParams } from '#lib/api/pages.ts';
import type { ShopBeer } from '#lib/catalog/shop/schemas.ts';
import { listShopStyles } from '#lib/catalog/shop/shop-beers.ts';
import { plural } from '#lib/core/format.ts';
import type { Page } from '#lib/core/paging.ts';
import { BeerGrid } from './beer-grid.tsx';
import { catalogueQuery, FILTER_PARAMS, SORTS, type CatalogueQuery } from './catalogue-query.ts';
import { formatInSearch } from './format-in-search.ts';
import { CatalogueFilters } from './filters/catalogue-filters.tsx';
import { FilterProgress } from './filter-progress.tsx';
import { loadDeliveryOptions, loadPostcode } from './loaders.ts';
import { OrderSheet } from './sheet/order-sheet.tsx';
import { currentView, ViewSwitch } from './sheet/view-switch.tsx';

interface CatalogueProps {
  pathname: string;
  searchParams: SearchParams;
  find: (query: CatalogueQuery) => Promise<Page<ShopBeer>>;
  /** The choices of the brewery filter, which is left out without them. */
  breweries?: { slug: string; name: string }[];
  /** Offers only this brewery's styles. */
  teamId?: string;
  /** Leaves out the stock filter. */
  isAllInStock?: boolean;
  /** Leaves out the beers that cannot be delivered there. */
  postcode?: string;
  /** Says on each card when it would come, for a list of several breweries that each deliver their own. */
  showsDelivery?: boolean;
}

interface NoBeersProps extends Pick<CatalogueProps, 'pathname' | 'searchParams' | 'postcode'> {
  isNarrowed: boolean;
  search?: string;
}

function NoBeers({ isNarrowed, search = '', pathname, searchParams, postcode }: NoBeersProps): ReactNode {
  const meant = formatInSearch(search);
  if (postcode && !meant) {
    return (
      <EmptyState
        icon={<SearchX />}
        title={isNarrowed ? 'No beers match' : `No one delivers to ${postcode} yet`}
        description={
          isNarrowed
            ? `Only beers that can be delivered to ${postcode} are listed. Try fewer words, or take a filter off.`
            : 'Some breweries may let you collect.'
        }
        action={
          <>
            {isNarrowed && (
              <ButtonLink href={pathname} variant="secondary">
                Show every beer
              </ButtonLink>
            )}
            <ButtonLink href={queryHref(pathname, searchParams, { anywhere: 'true' })} variant="secondary">
              Look at every brewery
            </ButtonLink>
          </>
        }
      />
    );
  }
  if (!isNarrowed)
    return (
      <EmptyState icon={<Beer />} title="Nothing on yet" description="Beers appear here as soon as they are listed." />
    );
  if (meant) {
    const { words, format } = meant;
    return (
      <EmptyState
        icon={<ContainerIcon kind={format} />}
        title={`Looking for ${format}s?`}
        description="No beer has that in its name, but we can look by format."
        action={
          <ButtonLink href={queryHref(pathname, searchParams, { q: words, format })}>
            Show {words ? `“${words}”` : 'everything'} in {format}s
          </ButtonLink>
        }
      />
    );
  }
  return (
    <EmptyState
      icon={<SearchX />}
      title="No beers match"
      description="Try fewer words, or take a filter off."
      action={
        <ButtonLink href={pathname} variant="secondary">
          Show every beer
        </ButtonLink>
      }
    />
  );
}

/** A filter picks beers, and their formats that do not pass it are then left out. */
function withWantedFormats(beer: ShopBeer, { format, coupler, inStock }: CatalogueQuery): ShopBeer {
  const variants = beer.variants.filter(
    (variant) =>
      (!format || variant.containerType === format) &&
      (!coupler || variant.coupler === coupler) &&
      (!inStock || variant.available > 0),
  );
  return { ...beer, variants };
}

/** Search, filters, sort and pages over any set of beers, all kept in the URL. */
export async function Catalogue({
  pathname,
  searchParams,
  find,
  breweries,
  teamId,
  isAllInStock,
  postcode,
  showsDelivery,
}: CatalogueProps): Promise<ReactNode> {
  const query = catalogueQuery(searchParams);
  const [{ results, ...paging }, { styles }] = await Promise.all([
    find({ ...query, postcode }),
    load(listShopStyles, { teamId }),
  ]);
  const isKnown = showsDelivery && (await loadPostcode()).postcode;
  const deliveries = await loadDeliveryOptions(isKnown ? results.map((beer) => beer.teamId) : []);
  const beers = results.map((beer) => withWantedFormats(beer, query));
  const isFiltered = FILTER_PARAMS.some((param) => searchParams[param]);
  return (
    <section id="catalogue">
      <h2 className="sr-only">Beers</h2>
      <FilterProgress>
        <CatalogueFilters
          {...{ pathname, searchParams, query, styles, breweries, isAllInStock }}
          total={paging.total}
        />
        <div className="mt-2 mb-4 flex items-center gap-3 text-sm">
          <p role="status" className="text-muted">
            {plural(paging.total, 'beer')}
          </p>
          {isFiltered && (
            <Link href={pathname} scroll={false} className="link py-3 sm:py-0">
              Clear filters
            </Link>
          )}
          <QuerySelect param="sort" label="Sort" defaultValue="name" options={SORTS} className="ml-auto w-36 sm:w-40" />
          <ViewSwitch pathname={pathname} searchParams={searchParams} />
        </div>
      </FilterProgress>
      {results.length > 0 && (await currentView(searchParams)) === 'sheet' ? (
        <OrderSheet label="Order sheet" beers={beers} deliveries={deliveries} />
      ) : results.length > 0 ? (
        <BeerGrid beers={beers} format={query.format} deliveries={deliveries} />
      ) : (
        <NoBeers
          isNarrowed={isFiltered || paging.total > 0}
          search={query.search}
          postcode={postcode}
          pathname={pathname}
          searchParams={searchParams}
        />
      )}
      <Pagination {...paging} pathname={pathname} searchParams={searchParams} className="mt-10" />
    </section>
  );
}
