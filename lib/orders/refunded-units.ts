import { sumOf } from '#lib/core/money.ts';
import type { RefundLine } from '#prisma/client/client.ts';
import type { RefundedUnits } from './pricing.ts';

/** A refund for returned empties names deposits and no beer. */
export function isForEmpties({ lines }: { lines: Pick<RefundLine, 'quantity'>[] }): boolean {
  return lines.length > 0 && lines.every((line) => line.quantity === 0);
}

export function refundedUnits(refunds: { lines: RefundLine[] }[], orderLineId: string): RefundedUnits {
  const lines = refunds.flatMap((refund) => refund.lines).filter((line) => line.orderLineId === orderLineId);
  return {
    quantity: sumOf(lines, (line) => line.quantity),
    depositQuantity: sumOf(lines, (line) => line.depositQuantity),
  };
}
