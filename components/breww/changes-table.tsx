import type { ReactNode } from 'react';
import { DataTable } from '#components/ui/data-table.tsx';
import type { BrewwChange } from '#lib/breww/history.ts';
import { formatMoney } from '#lib/core/format.ts';

function movement(before: string | number, after: string | number): ReactNode {
  if (before === after) return <span className="text-muted">{after}</span>;
  return (
    <span className="whitespace-nowrap">
      <span className="text-muted">{before} →</span> <span className="font-medium">{after}</span>
    </span>
  );
}

function warningsOf({ putBack, shortBy, retired }: BrewwChange): string {
  const warnings = [
    putBack && `Put back ${putBack} dispatched or written off here but not recorded in Breww.`,
    shortBy && `Open orders need ${shortBy} more than Breww has.`,
    retired && 'No longer on sale in Breww.',
  ];
  return warnings.filter(Boolean).join(' ');
}

function deductionsOf({ promised, heldBack }: BrewwChange): string {
  return [promised && `${promised} promised in Breww`, heldBack && `${heldBack} held back`].filter(Boolean).join(', ');
}

export function ChangesTable({ changes }: { changes: BrewwChange[] }): ReactNode {
  return (
    <DataTable
      label="Changes"
      rows={changes}
      rowKey={({ variantId }) => variantId}
      rowHref={({ beerId }) => `/beers/${beerId}`}
      columns={[
        {
          header: 'Beer',
          cell: (change) => (
            <>
              {change.beerName}
              <span className="block font-normal text-warning">{warningsOf(change)}</span>
            </>
          ),
        },
        { header: 'Format', cell: ({ format }) => format },
        {
          header: 'Stock',
          align: 'right',
          cell: (change) => (
            <span>
              {movement(change.stockBefore, change.stockAfter)}
              {deductionsOf(change) && <span className="block text-xs text-muted">after {deductionsOf(change)}</span>}
            </span>
          ),
        },
        {
          header: 'Price',
          align: 'right',
          cell: (change) => movement(formatMoney(change.priceBeforeMinor), formatMoney(change.priceAfterMinor)),
        },
      ]}
    />
  );
}
