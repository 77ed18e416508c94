'use client';

import type { ReactNode } from 'react';
import { LiveRefresh } from '#components/orders/live-refresh.tsx';
import { api } from '#lib/api/client.ts';
import type { Order } from '#lib/orders/schemas.ts';

interface LivePurchasesProps {
  orders: Order[];
  query: { search?: string; page?: number };
}

export function LivePurchases({ orders, query }: LivePurchasesProps): ReactNode {
  return (
    <LiveRefresh
      shown={orders}
      read={async (signal) => (await api.listOrders(query, { signal })).results}
      everyMs={10_000}
    />
  );
}

export function LivePurchase({ purchase }: { purchase: { order: Order; others: Order[] } }): ReactNode {
  return (
    <LiveRefresh shown={purchase} read={(signal) => api.getPurchase({ orderId: purchase.order.id }, { signal })} />
  );
}
