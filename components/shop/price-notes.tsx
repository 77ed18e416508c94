import type { ReactNode } from 'react';
import { formatMoney } from '#lib/core/format.ts';

/** Shown when a buyer's own price is not the usual one. */
export function OwnPriceNote({
  priceMinor,
  listPriceMinor,
}: {
  priceMinor: number;
  listPriceMinor: number;
}): ReactNode {
  if (priceMinor === listPriceMinor) return null;
  return (
    <span className="block text-sm text-muted">
      <span className="font-medium text-success">Your price</span> · usually {formatMoney(listPriceMinor)}
    </span>
  );
}

interface DepositNoteProps {
  minor: number;
  refunded?: number;
  refundWaits?: boolean;
}

export function DepositNote({ minor, refunded = 0, refundWaits = false }: DepositNoteProps): ReactNode {
  if (minor === 0) return null;
  return (
    <span className="block text-sm text-muted">
      Plus a refundable {formatMoney(minor)} deposit each
      {refunded > 0 && ` · ${refunded} ${refundWaits ? 'being paid back' : 'paid back'}`}
    </span>
  );
}
