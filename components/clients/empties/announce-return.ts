import { toast } from '#components/ui/toast.ts';
import type { ReturnReply } from '#lib/clients/empties/schemas.ts';
import { describeEmpties } from '#lib/clients/empties/vocabulary.ts';
import { formatMoney } from '#lib/core/format.ts';
import { sumOf } from '#lib/core/money.ts';
import { refundProgress, whyRefundFailed } from '#lib/payments/vocabulary.ts';
import type { RefundAmounts } from './describe.ts';

export function announceReturn({ refunds, held }: ReturnReply, { amountMinor, creditMinor }: RefundAmounts): void {
  const failed = refunds.filter(({ status }) => status === 'failed');
  const holds = `They now hold ${describeEmpties(held)}.`;
  if (failed[0]) {
    const amount = formatMoney(sumOf(failed, (one) => one.amountMinor));
    toast.error(`The empties are recorded, but ${amount} could not be refunded. ${whyRefundFailed(failed[0])}`);
  } else if (refunds.length === 0) {
    toast.success(`Recorded. ${holds}`);
  } else if (refunds.some(({ status }) => status !== 'succeeded')) {
    toast.info(refundProgress(refunds));
  } else {
    toast.success(`${formatMoney(amountMinor)} ${creditMinor === amountMinor ? 'credited' : 'refunded'}. ${holds}`);
  }
}
