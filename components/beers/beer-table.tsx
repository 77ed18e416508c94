import type { ReactNode } from 'react';
import { BeerArt } from '#components/brand/beer-art.tsx';
import { ContainerIcon } from '#components/brand/container-icon.tsx';
import { Badge } from '#components/ui/badge.tsx';
import { DataTable, type Column } from '#components/ui/data-table.tsx';
import { Money } from '#components/ui/money.tsx';
import type { Beer } from '#lib/catalog/schemas.ts';
import { styleAndStrength } from '#lib/catalog/vocabulary.ts';
import { plural } from '#lib/core/format.ts';
import { BeerStatus, StockLevel } from './beer-status.tsx';
import { currentFormats } from './beer-words.ts';

const FORMATS_SHOWN = 4;

function BeerName({ beer }: { beer: Beer }): ReactNode {
  return (
    <span className="flex items-center gap-3">
      <BeerArt
        name={beer.name}
        colour={beer.colour}
        imageUrl={beer.imageUrl}
        decorative
        className="size-12 rounded-lg"
      />
      <span className="min-w-0 wrap-anywhere">
        {beer.name} <span className="block font-normal text-muted">{styleAndStrength(beer)}</span>
      </span>
    </span>
  );
}

function FormatLines({ beer }: { beer: Beer }): ReactNode {
  const formats = currentFormats(beer);
  if (formats.length === 0) return <Badge tone="warning">No formats yet</Badge>;
  return (
    <ul className="space-y-1">
      {formats.slice(0, FORMATS_SHOWN).map((variant) => (
        <li
          key={variant.id}
          className="grid grid-cols-[auto_minmax(0,1fr)_auto_minmax(6rem,auto)] items-center gap-2 text-left"
        >
          <ContainerIcon kind={variant.container.containerType} className="size-4 text-muted" />
          <span className="truncate">{variant.format}</span>
          <Money minor={variant.priceMinor} />
          <span className="text-right">
            <StockLevel variant={variant} />
          </span>
        </li>
      ))}
      {formats.length > FORMATS_SHOWN && (
        <li className="text-left text-muted">and {plural(formats.length - FORMATS_SHOWN, 'more format')}</li>
      )}
    </ul>
  );
}

const COLUMNS: Column<Beer>[] = [
  { header: 'Beer', cell: (beer) => <BeerName beer={beer} /> },
  { header: 'Status', cell: (beer) => <BeerStatus beer={beer} />, phone: 'aside' },
  {
    header: 'Formats, price before VAT and stock',
    cell: (beer) => <FormatLines beer={beer} />,
    className: 'max-md:*:grow max-md:before:hidden md:w-104',
  },
];

export function BeerTable({ beers, empty }: { beers: Beer[]; empty: ReactNode }): ReactNode {
  return (
    <DataTable
      label="Beers"
      columns={COLUMNS}
      rows={beers}
      rowKey={(beer) => beer.id}
      rowHref={(beer) => `/beers/${beer.id}`}
      empty={empty}
    />
  );
}
