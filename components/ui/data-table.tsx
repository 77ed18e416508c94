import type { ReactNode } from 'react';
import { cn } from './cn.ts';
import { Link } from './link.tsx';

export interface Column<Row> {
  header: string;
  cell: (row: Row) => ReactNode;
  align?: 'left' | 'right';
  /** For a column of buttons: only screen readers get the header. */
  hideHeader?: boolean;
  /** On a phone's card: beside the title (one column at most), or left out. By default, a labelled line. */
  phone?: 'aside' | 'hidden';
  className?: string;
}

interface DataTableProps<Row> {
  /** Names the table for screen readers. */
  label: string;
  /** The first is the row's title, and holds its link. */
  columns: readonly Column<Row>[];
  rows: readonly Row[];
  rowKey: (row: Row) => string | number;
  rowHref?: (row: Row) => string;
  /** Shown instead when there are no rows. */
  empty?: ReactNode;
  className?: string;
}

const PHONE_CELL = {
  title: 'max-md:col-start-1 max-md:row-start-1 max-md:pb-0.5',
  aside: 'max-md:col-start-2 max-md:row-start-1 max-md:pl-3 max-md:font-medium',
  hidden: 'max-md:hidden',
  line: 'max-md:col-span-2 max-md:flex max-md:items-baseline max-md:justify-between max-md:gap-4 max-md:text-right max-md:before:shrink-0 max-md:before:text-muted max-md:before:content-[attr(data-label)] max-md:has-[>:empty]:hidden',
};

// Lifts a cell's own controls above the link that covers the row.
const CONTROLS =
  '[&_:is(a,button,input,select,label):not(.stretched-link)]:relative [&_:is(a,button,input,select,label):not(.stretched-link)]:z-1';

export function DataTable<Row>({
  label,
  columns,
  rows,
  rowKey,
  rowHref,
  empty,
  className,
}: DataTableProps<Row>): ReactNode {
  if (rows.length === 0 && empty) return empty;
  return (
    <div className={cn('relative isolate overflow-x-auto rounded-xl border bg-surface shadow-card', className)}>
      <table aria-label={label} className="w-full text-sm max-md:block">
        <thead className="border-b max-md:hidden">
          <tr>
            {columns.map((column) => (
              <th
                key={column.header}
                scope="col"
                className={cn(
                  'px-4 py-2.5 text-xs font-medium whitespace-nowrap text-muted',
                  column.align === 'right' ? 'text-right' : 'text-left',
                  column.className,
                )}
              >
                {column.hideHeader ? <span className="sr-only">{column.header}</span> : column.header}
              </th>
            ))}
          </tr>
        </thead>
        <tbody className={cn('divide-y max-md:block', rowHref && CONTROLS)}>
          {rows.map((row) => (
            <tr
              key={rowKey(row)}
              className={cn(
                'relative max-md:grid max-md:grid-cols-[minmax(0,1fr)_auto] max-md:gap-y-1.5 max-md:p-4',
                rowHref && 'hover:bg-sunken/60',
              )}
            >
              {columns.map((column, index) => (
                <td
                  key={column.header}
                  data-label={column.hideHeader ? undefined : column.header}
                  className={cn(
                    'md:px-4 md:py-3',
                    PHONE_CELL[index === 0 ? 'title' : (column.phone ?? 'line')],
                    index === 0 && 'font-medium',
                    column.align === 'right' && 'text-right tabular-nums',
                    column.className,
                  )}
                >
                  {index === 0 && rowHref ? (
                    <Link
                      href={rowHref(row)}
                      className="stretched-link block outline-none after:rounded-lg after:-outline-offset-2 after:outline-accent-ink focus-visible:after:outline-2 focus-visible:after:outline-solid"
                    >
                      {column.cell(row)}
                    </Link>
                  ) : (
                    <div className="min-w-0">{column.cell(row)}</div>
                  )}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
