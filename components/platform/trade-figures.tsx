import type { ReactNode } from 'react';
import { Money } from '#components/ui/money.tsx';
import { Stat } from '#components/ui/stat.tsx';
import { plural } from '#lib/core/format.ts';
import type { PlatformTeam } from '#lib/platform/find-teams.ts';

type Figures = Pick<PlatformTeam, 'paidOrders' | 'paidMinor' | 'disputes' | 'openDisputes'>;

export function disputesInWords({ disputes, openDisputes }: Figures): string {
  return openDisputes > 0 ? `${disputes} (${openDisputes} open)` : String(disputes);
}

interface TradeFiguresProps {
  figures: Figures;
  label: 'Sales' | 'Purchases';
  /** The search that finds their orders. */
  search: string;
  /** More figures. */
  children?: ReactNode;
}

export function TradeFigures({ figures, label, search, children }: TradeFiguresProps): ReactNode {
  return (
    <section aria-label="Figures" className="grid grid-cols-2 gap-3 lg:auto-cols-fr lg:grid-flow-col lg:grid-cols-none">
      <Stat
        label={label}
        value={<Money minor={figures.paidMinor} />}
        hint={`${plural(figures.paidOrders, 'paid order')}, with VAT, before refunds`}
        href={`/platform/orders?${new URLSearchParams({ search })}`}
      />
      <Stat
        label="Disputes"
        value={disputesInWords(figures)}
        className={figures.openDisputes > 0 ? 'border-warning' : undefined}
      />
      {children}
    </section>
  );
}
