import { PLATFORM_VAT_BPS, vatWithin } from '#lib/billing/vat.ts';
import type { Transaction } from '#lib/core/db.ts';
import { DEFAULT_TIME_ZONE, formatMoney, plural } from '#lib/core/format.ts';
import type { FeeLine } from './content.ts';
import { timesOfMonth } from './months.ts';

interface FeeSum {
  kind: 'fee' | 'fee_refund';
  hasVat: boolean;
  count: number;
  grossMinor: number;
}

/**
 * Adds up the fees that the ledger shows for a brewery's month, and those given back. A fee goes back with VAT only if it
 * was invoiced with VAT, which matters in the months after the platform registers.
 */
export async function feeLines(
  tx: Transaction,
  teamId: string,
  month: string,
  vatFrom: Date | null,
): Promise<FeeLine[]> {
  const { gte, lt } = timesOfMonth(month);
  const sums = await tx.$queryRaw<FeeSum[]>`
    SELECT entry.kind::text AS kind, count(*)::int AS count, sum(entry."platformMinor")::float8 AS "grossMinor",
      COALESCE(taken.at >= CASE WHEN invoice.id IS NULL THEN ${vatFrom}::timestamptz ELSE invoice."vatFrom" END, false) AS "hasVat"
    FROM "LedgerEntry" entry
    CROSS JOIN LATERAL (
      SELECT COALESCE(min(fee."bookedAt"), entry."bookedAt") AS at FROM "LedgerEntry" fee
      WHERE entry.kind = 'fee_refund' AND fee.kind = 'fee' AND fee."paymentId" = entry."paymentId"
    ) taken
    LEFT JOIN "FeeDocument" invoice ON invoice."teamId" = entry."teamId" AND invoice.kind = 'fee_invoice'
      AND invoice.month = to_char(taken.at AT TIME ZONE ${DEFAULT_TIME_ZONE}, 'YYYY-MM')
    WHERE entry."teamId" = ${teamId}::uuid AND entry.kind IN ('fee', 'fee_refund')
      AND entry."bookedAt" >= ${gte} AND entry."bookedAt" < ${lt}
    GROUP BY 1, 4 ORDER BY 1, 4`;
  return sums.map(({ kind, hasVat, count, grossMinor }) => {
    const vatMinor = hasVat ? vatWithin(grossMinor) : 0;
    const withVat = hasVat ? `${formatMoney(Math.abs(grossMinor))} with VAT` : 'From before VAT registration';
    return {
      description:
        kind === 'fee'
          ? `Platform fees on ${plural(count, 'card payment')}`
          : `Fees returned with ${plural(count, 'refund or lost dispute', 'refunds or lost disputes')}`,
      detail: hasVat || vatFrom ? withVat : null,
      vatRateBps: hasVat ? PLATFORM_VAT_BPS : null,
      netMinor: grossMinor - vatMinor,
      vatMinor,
    };
  });
}
