import type { ReactNode } from 'react';
import { Totals } from '#components/ui/totals.tsx';

type Amounts = Record<'subtotalMinor' | 'deliveryMinor' | 'vatMinor' | 'totalMinor', number> & {
  depositMinor?: number;
};

/** The sums of a basket or an order, as its buyer sees them. */
export function PriceTotals({ of, deliveryLabel = 'Delivery' }: { of: Amounts; deliveryLabel?: string }): ReactNode {
  return (
    <Totals
      rows={[
        { label: 'Beer', amount: of.subtotalMinor },
        { label: deliveryLabel, amount: of.deliveryMinor || 'Free' },
        of.depositMinor ? { label: 'Deposits', amount: of.depositMinor } : null,
        { label: 'VAT', amount: of.vatMinor },
        { label: 'Total', amount: of.totalMinor, strong: true },
      ]}
    />
  );
}
