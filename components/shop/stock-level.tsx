import type { ReactNode } from 'react';
import { Badge } from '#components/ui/badge.tsx';

const LOW_STOCK = 5;

export function StockLevel({ available, asBadge }: { available: number; asBadge?: boolean }): ReactNode {
  const isLow = available > 0 && available <= LOW_STOCK;
  const plenty = `${available.toLocaleString('en-GB')} in stock`;
  const words = available === 0 ? 'Sold out' : isLow ? `Only ${available} left` : plenty;
  if (asBadge) return <Badge tone={available === 0 ? 'neutral' : isLow ? 'warning' : 'success'}>{words}</Badge>;
  return <span className={isLow ? 'font-medium text-warning' : undefined}>{words}</span>;
}
