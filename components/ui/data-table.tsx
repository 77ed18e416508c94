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

export interface RowGroup<Row> {
  key: string;
  heading: ReactNode;
  /** A tick box for the whole group. */
  selector?: ReactNode;
  rows: readonly Row[];
}

interface DataTableProps<Row> {
  /** Names the table for screen readers. */
  label: string;
  /** The first is the row's title, and holds its link. */
  columns: readonly Column<Row>[];
  rows: readonly Row[];
  /** The same rows, under headings. */
  groups?: readonly RowGroup<Row>[];
  /** Tick boxes from `row-selection.tsx`, for the header and for each row. */
  selectors?: { all: ReactNode; row: (row: Row) => ReactNode };
  /** Tighter rows, for a table that is worked through. */
  dense?: boolean;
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
  groups,
  selectors,
  dense,
  rowKey,
  rowHref,
  empty,
  className,
}: DataTableProps<Row>): ReactNode {
  if (rows.length === 0 && empty) return empty;

  const rowOf = (row: Row): ReactNode => (
    <tr
      key={rowKey(row)}
      className={cn(
        'relative max-md:grid max-md:grid-cols-[minmax(0,1fr)_auto] max-md:gap-y-1.5 max-md:p-4',
        rowHref && 'hover:bg-sunken/60',
        dense && 'max-md:gap-y-1 max-md:py-3',
        selectors && 'has-checked:bg-accent-soft/50 max-md:pl-12',
      )}
    >
      {selectors && (
        <td className="w-px pl-1.5 max-md:absolute max-md:top-0 max-md:left-0 max-md:w-auto max-md:pl-0.5">
          {selectors.row(row)}
        </td>
      )}
      {columns.map((column, index) => (
        <td
          key={column.header}
          data-label={column.hideHeader ? undefined : column.header}
          className={cn(
            dense ? 'md:px-3 md:py-2' : 'md:px-4 md:py-2.5',
            selectors && index === 0 && 'md:pl-1',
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
  );

  return (
    <div className={cn('relative isolate overflow-x-auto rounded-xl border bg-surface shadow-card', className)}>
      <table aria-label={label} className="w-full text-sm max-md:block">
        <thead className="border-b max-md:hidden">
          <tr>
            {selectors && <td className="w-px pl-1.5">{selectors.all}</td>}
            {columns.map((column, index) => (
              <th
                key={column.header}
                scope="col"
                className={cn(
                  'px-4 py-2 text-xs font-medium whitespace-nowrap text-muted',
                  dense && 'px-3',
                  selectors && index === 0 && 'pl-1',
                  column.align === 'right' ? 'text-right' : 'text-left',
                  column.className,
                )}
              >
                {column.hideHeader ? <span className="sr-only">{column.header}</span> : column.header}
              </th>
            ))}
          </tr>
        </thead>
        {(groups ?? [{ key: 'all', heading: null, rows }]).map((group) => (
          <tbody key={group.key} className={cn('divide-y not-last:border-b max-md:block', rowHref && CONTROLS)}>
            {group.heading && (
              <tr className="bg-sunken/70 max-md:flex max-md:items-center">
                {selectors && <td className="w-px pl-1.5 max-md:w-12 max-md:pl-0.5">{group.selector}</td>}
                <th
                  scope="rowgroup"
                  colSpan={columns.length}
                  className={cn('py-1.5 text-left text-[0.8125rem] font-semibold', selectors ? 'md:pl-1' : 'px-4')}
                >
                  {group.heading}
                </th>
              </tr>
            )}
            {group.rows.map(rowOf)}
          </tbody>
        ))}
      </table>
    </div>
  );
}
