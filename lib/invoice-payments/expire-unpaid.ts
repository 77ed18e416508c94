import { z } from 'zod';
import { now } from '#lib/core/clock.ts';
import { forEachSettled } from '#lib/core/concurrency.ts';
import { db } from '#lib/core/db.ts';
import { defineJob } from '#lib/core/jobs.ts';
import { log } from '#lib/core/log.ts';
import { syncBeforeGivingUp } from '#lib/payments/sync-payment.ts';
import { cancelInvoicePayment } from './cancel.ts';
import { statusOf, withLockedInvoicePayment } from './invoice-payment-record.ts';
import { withInvoicePaymentAsOwner } from './payment-owner.ts';

const AT_ONCE = 4;

async function expire({ id }: { id: string }): Promise<void> {
  await syncBeforeGivingUp(withInvoicePaymentAsOwner, id);
  await withLockedInvoicePayment(id, async (tx, record) => {
    if (statusOf(record) === 'unpaid' && record.payBy <= now()) await cancelInvoicePayment(tx, record, 'unpaid');
  });
}

export const expireInvoicePayments = defineJob({
  name: 'expire-invoice-payments',
  schedule: '*/5 * * * *',
  payload: z.object({}),
  async run() {
    const due = await db().invoicePayment.findMany({
      where: { paidAt: null, cancelReason: null, payBy: { lte: now() }, payment: { state: 'unpaid' } },
      select: { id: true },
    });
    for (const { item, error } of await forEachSettled(due, AT_ONCE, expire))
      log.error({ err: error, paymentId: item.id }, 'could not act on a deadline');
  },
});
