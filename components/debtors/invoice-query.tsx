import type { ReactNode } from 'react';
import { Badge } from '#components/ui/badge.tsx';
import { load } from '#lib/api/pages.ts';
import { formatDate } from '#lib/core/format.ts';
import { getInvoiceQuery } from '#lib/debtors/query-invoice.ts';
import type { Order } from '#lib/orders/schemas.ts';
import { EndQueryButton, QueryDialog } from './query-buttons.tsx';

/** Ends the Payment card of an order whose invoice is unpaid. */
export async function InvoiceQuery({ order, editable }: { order: Order; editable: boolean }): Promise<ReactNode> {
  if (order.outstandingMinor === 0) return null;
  const { query } = await load(getInvoiceQuery, { orderId: order.id });
  if (!query) return editable && <QueryDialog orderId={order.id} />;
  return (
    <div className="space-y-2 border-t pt-3">
      <Badge tone="warning">Queried, so not chased</Badge>
      {query.note && <p className="wrap-anywhere">“{query.note}”</p>}
      <p className="text-muted">
        {query.actorName}, {formatDate(query.createdAt, order.team.timeZone)}
      </p>
      {editable && <EndQueryButton orderId={order.id} />}
    </div>
  );
}
