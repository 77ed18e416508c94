'use client';

import type { ReactNode } from 'react';
import { LiveRefresh } from '#components/orders/live-refresh.tsx';
import { api } from '#lib/api/client.ts';
import type { InvoicePaymentView } from '#lib/invoice-payments/present.ts';

export function LiveCardPayment({
  payment,
  forPlatform,
}: {
  payment: InvoicePaymentView;
  forPlatform: boolean;
}): ReactNode {
  const get = forPlatform ? api.inspectInvoicePayment : api.getInvoicePayment;
  return (
    <LiveRefresh
      shown={payment}
      read={async (signal) => (await get({ invoicePaymentId: payment.id }, { signal })).invoicePayment}
      everyMs={payment.confirming ? 1500 : 4000}
    />
  );
}
