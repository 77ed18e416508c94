import type { ReactNode } from 'react';
import { DataTable, type Column } from '#components/ui/data-table.tsx';
import { Money } from '#components/ui/money.tsx';
import type { BeerVolume } from '#lib/books/litres-sold.ts';

export function formatLitres(millilitres: number): string {
  return `${(millilitres / 1000).toLocaleString('en-GB', { minimumFractionDigits: 1, maximumFractionDigits: 1 })} L`;
}

const volume = (header: string, millilitresOf: (beer: BeerVolume) => number | null): Column<BeerVolume> => ({
  header,
  align: 'right',
  className: 'tabular-nums whitespace-nowrap',
  cell(beer) {
    const millilitres = millilitresOf(beer);
    return millilitres ? formatLitres(millilitres) : null;
  },
});

const COLUMNS: Column<BeerVolume>[] = [
  { header: 'Beer', cell: (beer) => beer.name },
  { header: 'ABV', align: 'right', cell: ({ abv }) => (abv === null ? 'Not given' : `${abv}%`) },
  volume('Invoiced', (beer) => beer.invoicedMl),
  volume('Credited', (beer) => beer.creditedMl),
  {
    header: 'Sold',
    align: 'right',
    phone: 'aside',
    className: 'font-medium tabular-nums',
    cell: (beer) => formatLitres(beer.volumeMl),
  },
  volume('Kegs and casks', (beer) => beer.draughtMl),
  volume('Pure alcohol', (beer) => beer.alcoholMl),
  { header: 'Before VAT', align: 'right', cell: (beer) => <Money minor={beer.netMinor} /> },
];

export function LitresTable({ beers }: { beers: BeerVolume[] }): ReactNode {
  return (
    <DataTable label="Litres sold" columns={COLUMNS} rows={beers} rowKey={(beer) => `${beer.beerId} ${beer.abv}`} />
  );
}
