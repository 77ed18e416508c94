import { SlidersHorizontal, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { CatalogueQuery } from '#components/shop/catalogue-query.ts';
import { buttonClass } from '#components/ui/button.tsx';
import type { SelectOption } from '#components/ui/input.tsx';
import { Link } from '#components/ui/link.tsx';
import { queryHref, type SearchParams } from '#components/ui/query-href.ts';
import { QuerySelect } from '#components/ui/query-select.tsx';
import { SearchBox } from '#components/ui/search-box.tsx';
import { plural } from '#lib/core/format.ts';
import { COUPLER_CHOICES, FORMATS, strengthChoices, TOGGLES } from './filter-choices.ts';
import { FilterSheet } from './filter-sheet.tsx';
import { QueryToggle } from './query-toggle.tsx';

interface CatalogueFiltersProps {
  pathname: string;
  searchParams: SearchParams;
  query: CatalogueQuery;
  /** How many beers match. */
  total: number;
  styles: { name: string }[];
  /** The brewery filter is left out without these. */
  breweries?: { slug: string; name: string }[];
  /** Leaves out the stock filter. */
  isAllInStock?: boolean;
}

interface Choice {
  param: string;
  label: string;
  placeholder: string;
  options: SelectOption[];
}

function choicesOf({ query, styles, breweries }: CatalogueFiltersProps): Choice[] {
  const byStyle = styles.map(({ name }) => ({ value: name, label: name }));
  const byBrewery = breweries?.map(({ slug, name }) => ({ value: slug, label: name }));
  return [
    { param: 'style', label: 'Style', placeholder: 'Any style', options: byStyle },
    ...(byBrewery ? [{ param: 'brewery', label: 'Brewery', placeholder: 'Any brewery', options: byBrewery }] : []),
    { param: 'format', label: 'Format', placeholder: 'Any format', options: FORMATS },
    { param: 'coupler', label: 'Keg coupler', placeholder: 'Any coupler', options: COUPLER_CHOICES },
    {
      param: 'minAbv',
      label: 'Lowest ABV',
      placeholder: 'Min ABV',
      options: strengthChoices('From', query.minAbv),
    },
    {
      param: 'maxAbv',
      label: 'Highest ABV',
      placeholder: 'Max ABV',
      options: strengthChoices('Up to', query.maxAbv),
    },
  ];
}

function SheetHeader(): ReactNode {
  return (
    <form method="dialog" className="flex items-center justify-between py-2 pr-2 pl-4">
      <h2 className="text-lg font-semibold tracking-tight">Filters</h2>
      <button aria-label="Close" className={buttonClass({ variant: 'ghost', size: 'icon' })}>
        <X aria-hidden />
      </button>
    </form>
  );
}

/** The search box and the filters. Each applies as soon as it changes, in the sheet too. */
export function CatalogueFilters(props: CatalogueFiltersProps): ReactNode {
  const { pathname, searchParams, total, isAllInStock } = props;
  const choices = choicesOf(props);
  const toggles = TOGGLES.filter(({ param }) => !(isAllInStock && param === 'inStock'));
  const applied = [
    ...choices.flatMap(({ param, options }) =>
      options.filter(({ value }) => value === searchParams[param]).map(({ label }) => ({ param, label })),
    ),
    ...toggles.filter(({ param }) => searchParams[param] === 'true'),
  ];
  const without = (filters: { param: string }[]): string =>
    queryHref(pathname, searchParams, Object.fromEntries(filters.map(({ param }) => [param, null])));
  return (
    <div className="flex flex-wrap items-center gap-2">
      <SearchBox label="Search beers" placeholder="Name, style or flavour" className="grow basis-40" />
      <FilterSheet
        buttonClass={buttonClass({ variant: 'secondary', className: 'md:hidden' })}
        label={
          <>
            <SlidersHorizontal aria-hidden />
            Filters{applied.length > 0 && ` (${applied.length})`}
          </>
        }
        header={<SheetHeader />}
        footer={
          <form method="dialog" className="flex gap-2 border-t p-4 pb-[max(1rem,env(safe-area-inset-bottom))]">
            <Link href={without(applied)} replace scroll={false} className={buttonClass({ variant: 'secondary' })}>
              Clear all
            </Link>
            <button aria-live="polite" className={buttonClass({ className: 'grow' })}>
              {total > 0 ? `Show ${plural(total, 'beer')}` : 'No beers match'}
            </button>
          </form>
        }
      >
        <div className="grid grid-cols-2 gap-3 overflow-y-auto overscroll-contain px-4 pb-4 md:not-in-[dialog]:contents">
          {choices.map((choice) => (
            <div
              key={choice.param}
              className={choice.param === 'style' && !props.breweries ? 'col-span-2 min-w-0' : 'min-w-0'}
            >
              <p aria-hidden className="mb-1 hidden text-sm font-medium in-[dialog]:block">
                {choice.label}
              </p>
              <QuerySelect {...choice} className="not-in-[dialog]:w-34" />
            </div>
          ))}
          <div className="col-span-2 flex w-full flex-wrap gap-2 in-[dialog]:mt-2">
            {toggles.map(({ param, label }) => (
              <label
                key={param}
                className="flex h-11 cursor-pointer items-center gap-2 rounded-full border border-line-strong bg-surface px-3 text-sm has-checked:border-accent-ink has-checked:bg-accent-soft md:h-8"
              >
                <QueryToggle param={param} />
                {label}
              </label>
            ))}
          </div>
        </div>
      </FilterSheet>
      {applied.length > 0 && (
        <ul aria-label="Filters in use" className="flex w-full flex-wrap gap-2 md:hidden">
          {applied.map((filter) => (
            <li key={filter.param} className="min-w-0">
              <Link
                href={without([filter])}
                scroll={false}
                aria-label={`Remove ${filter.label}`}
                className="flex h-9 items-center gap-1.5 rounded-full bg-accent-soft px-3 text-sm font-medium"
              >
                <span className="truncate">{filter.label}</span>
                <X aria-hidden className="size-3.5 shrink-0" />
              </Link>
            </li>
          ))}
        </ul>
      )}
    </div>
  );
}
