'use client';

import { useState, type ReactNode } from 'react';
import { DataTable } from '#components/ui/data-table.tsx';
import { Money } from '#components/ui/money.tsx';
import type { Sales } from '#lib/dashboard/get-sales.ts';
import { spanLabel } from './chart-words.ts';

/** The chart's figures. They are drawn when asked for, since they are much of the page's markup. */
export function SalesTable({ buckets, unit }: Pick<Sales, 'buckets' | 'unit'>): ReactNode {
  const [isOpen, setIsOpen] = useState(false);
  return (
    <div className="text-sm">
      <button
        type="button"
        aria-expanded={isOpen}
        onClick={() => setIsOpen(!isOpen)}
        className="rounded-md py-2.5 text-muted underline decoration-line-strong underline-offset-4 hover:text-ink"
      >
        {isOpen ? 'Hide the table' : 'Show as a table'}
      </button>
      {isOpen && (
        <DataTable
          label="Sales"
          rows={buckets.toReversed()}
          rowKey={(bucket) => bucket.from}
          columns={[
            { header: 'When', cell: (bucket) => spanLabel(bucket.from, unit) },
            { header: 'Orders', align: 'right', cell: (bucket) => bucket.orderCount },
            { header: 'Sales', align: 'right', phone: 'aside', cell: (bucket) => <Money minor={bucket.salesMinor} /> },
          ]}
        />
      )}
    </div>
  );
}
