// A payment's fee usually comes with the read that follows its capture. This finds the others: fees that lagged and were
// never announced, those of payments made before fees were recorded, and those of plan invoices.
import { z } from 'zod';
import { invoiceStateOf } from '#lib/billing/sync/invoice-state.ts';
import { forEachSettled } from '#lib/core/concurrency.ts';
import { config } from '#lib/core/config.ts';
import { db } from '#lib/core/db.ts';
import { defineJob } from '#lib/core/jobs.ts';
import { log } from '#lib/core/log.ts';
import { sumOf } from '#lib/core/money.ts';
import { expanded, idOf, unlessRefused } from '#lib/stripe/calls.ts';
import { stripeFeeOf } from '#lib/stripe/charge-fee.ts';
import { stripe } from '#lib/stripe/client.ts';

const PER_RUN = 100;
const AT_ONCE = 2;
// A fee that Stripe has not shown after this many runs stays an estimate, so that an idle site makes no reads.
// A read that fails in an outage does not count.
const MAX_READS = 12;

const MISSING = { stripeFeeMinor: null, stripeFeeReads: { lt: MAX_READS } };

async function feeOfIntent(id: string | null): Promise<number | null> {
  if (!id) return null;
  const expand = ['latest_charge.balance_transaction'];
  const intent = await unlessRefused(() => stripe().paymentIntents.retrieve(id, { expand }));
  return stripeFeeOf(expanded(intent?.latest_charge));
}

async function readPaymentFee(payment: { id: string; paymentIntentId: string | null }): Promise<void> {
  await db().payment.updateMany({
    where: { id: payment.id, stripeFeeMinor: null },
    data: { stripeFeeMinor: await feeOfIntent(payment.paymentIntentId), stripeFeeReads: { increment: 1 } },
  });
}

async function readInvoiceFee({ id }: { id: string }): Promise<void> {
  const invoice = await unlessRefused(() => stripe().invoices.retrieve(id, { expand: ['payments'] }));
  const payments = invoice?.payments?.data.filter(({ status }) => status === 'paid') ?? [];
  const fees = await Promise.all(payments.map(({ payment }) => feeOfIntent(idOf(payment.payment_intent))));
  await db().billingInvoice.updateMany({
    where: { id, stripeFeeMinor: null },
    data: {
      ...(invoice && invoiceStateOf(invoice, await db().billingPrice.findMany())),
      stripeFeeMinor: invoice && !fees.includes(null) ? sumOf(fees, (fee) => fee ?? 0) : null,
      stripeFeeReads: { increment: 1 },
    },
  });
}

export const readMissingFees = defineJob({
  name: 'read-missing-stripe-fees',
  schedule: '25 * * * *',
  payload: z.object({}),
  async run() {
    if (!config().stripe) return;
    const payments = await db().payment.findMany({
      where: { state: 'captured', ...MISSING },
      select: { id: true, paymentIntentId: true },
      orderBy: [{ stripeFeeReads: 'asc' }, { id: 'desc' }],
      take: PER_RUN,
    });
    const invoices = await db().billingInvoice.findMany({
      where: { paidMinor: { gt: 0 }, ...MISSING },
      select: { id: true },
      orderBy: [{ stripeFeeReads: 'asc' }, { createdAt: 'desc' }],
      take: PER_RUN,
    });
    const [failure] = [
      ...(await forEachSettled(payments, AT_ONCE, readPaymentFee)),
      ...(await forEachSettled(invoices, AT_ONCE, readInvoiceFee)),
    ];
    if (failure) log.warn({ err: failure.error }, "some of Stripe's fees are left to the next run");
  },
});
