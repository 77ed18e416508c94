import type { ReactNode } from 'react';
import { Totals } from '#components/ui/totals.tsx';

type Amounts = Record<'subtotalMinor' | 'deliveryMinor' | 'vatMinor' | 'totalMinor', number> & {
  depositMinor?: number;
};

interface PriceTotalsProps {
  of: Amounts;
  deliveryLabel?: string;
  /** Part of it cannot be delivered, so no charge does not mean that delivery is free. */
  isUndeliverable?: boolean;
}

/** The sums of a basket or an order, as its buyer sees them. */
export function PriceTotals({ of, deliveryLabel = 'Delivery', isUndeliverable }: PriceTotalsProps): ReactNode {
  return (
    <Totals
      rows={[
        { label: 'Beer', amount: of.subtotalMinor },
        { label: deliveryLabel, amount: of.deliveryMinor || (isUndeliverable ? 'Not offered' : 'Free') },
        of.depositMinor ? { label: 'Deposits', amount: of.depositMinor } : null,
        { label: 'VAT', amount: of.vatMinor },
        { label: 'Total', amount: of.totalMinor, strong: true },
      ]}
    />
  );
}
