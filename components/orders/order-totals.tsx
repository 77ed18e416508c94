import type { ReactNode } from 'react';
import { Totals } from '#components/ui/totals.tsx';
import { feeInWords } from '#lib/billing/fee.ts';
import type { Order } from '#lib/orders/schemas.ts';

export type OrderFigures = Pick<
  Order,
  | 'subtotalMinor'
  | 'deliveryMinor'
  | 'depositMinor'
  | 'vatMinor'
  | 'totalMinor'
  | 'feeMinor'
  | 'feeTerms'
  | 'hubShareMinor'
  | 'payoutMinor'
  | 'netPayoutMinor'
>;

interface OrderTotalsProps {
  figures: OrderFigures;
  /** What to call the brewery's share. Null leaves it and the fee out. */
  payoutLabel?: string | null;
  className?: string;
}

/** The one place where an order's figures are laid out, whether stored or previewed. */
export function OrderTotals({ figures, payoutLabel = 'You receive', className }: OrderTotalsProps): ReactNode {
  const { feeMinor, feeTerms, hubShareMinor, payoutMinor, netPayoutMinor = payoutMinor } = figures;
  const split =
    payoutLabel && feeTerms && feeMinor !== undefined && payoutMinor !== undefined && netPayoutMinor !== undefined
      ? [
          { label: `Platform fee (${feeInWords(feeTerms)})`, amount: -feeMinor },
          hubShareMinor ? { label: 'Delivery, kept for the hub', amount: -hubShareMinor } : null,
          netPayoutMinor !== payoutMinor && {
            label: 'Money given back, less its part of the fee',
            amount: netPayoutMinor - payoutMinor,
          },
          { label: payoutLabel, amount: netPayoutMinor, strong: true },
        ]
      : [];
  return (
    <Totals
      className={className}
      rows={[
        { label: 'Beer', amount: figures.subtotalMinor },
        { label: 'Delivery', amount: figures.deliveryMinor || 'Free' },
        figures.depositMinor > 0 && { label: 'Deposits', amount: figures.depositMinor },
        { label: 'VAT', amount: figures.vatMinor },
        { label: 'Total', amount: figures.totalMinor, strong: true },
        ...split,
      ]}
    />
  );
}
