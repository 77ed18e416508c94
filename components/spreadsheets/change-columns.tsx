import type { ReactNode } from 'react';
import { Badge } from '#components/ui/badge.tsx';
import type { Column } from '#components/ui/data-table.tsx';

interface Change {
  row: number;
  action: 'create' | 'update';
  fields: { column: string; from: string | null; to: string }[];
}

const labelOf = (column: string): string => (['abv', 'sku'].includes(column) ? column.toUpperCase() : column);

function Fields({ fields }: Pick<Change, 'fields'>): ReactNode {
  return (
    <ul className="flex flex-wrap gap-x-4 gap-y-1 max-md:flex-col">
      {fields.map(({ column, from, to }, index) => (
        <li key={index} className="wrap-anywhere">
          <span className="text-muted capitalize">{labelOf(column)}</span>{' '}
          {from !== null && (
            <>
              <del className="text-muted">{from}</del> to{' '}
            </>
          )}
          <span className="font-medium">{to}</span>
        </li>
      ))}
    </ul>
  );
}

/** Gives the columns of a preview that follow the record's title. A new record's `inTheTitle` fields are not repeated. */
export function changeColumns(inTheTitle: string[]): Column<Change>[] {
  return [
    { header: 'Row', cell: ({ row }) => row },
    {
      header: 'Changes',
      cell: ({ action, fields }) => {
        const shown = fields.filter(({ column }) => action === 'update' || !inTheTitle.includes(column));
        return shown.length > 0 && <Fields fields={shown} />;
      },
    },
    {
      header: 'Result',
      phone: 'aside',
      cell: ({ action }) =>
        action === 'create' ? <Badge tone="success">New</Badge> : <Badge tone="info">Changed</Badge>,
    },
  ];
}
