import { Package, Truck } from 'lucide-react';
import type { ReactNode } from 'react';
import { deliveryTerms, minimumOrderTerms } from '#components/shop/describe.ts';
import type { ShopZone } from '#lib/delivery/schemas.ts';
import { cutOffInWords, daysInWords, sortAreas } from '#lib/delivery/words.ts';

export function ZoneSummary({ zone, isOnly }: { zone: ShopZone; isOnly: boolean }): ReactNode {
  const isDated = zone.deliveryDays.length > 0;
  const Icon = isDated ? Truck : Package;
  return (
    <div className="flex min-w-0 grow gap-3 text-sm">
      <Icon aria-hidden className="mt-0.5 size-4 shrink-0 text-muted" />
      <div className="min-w-0 space-y-0.5">
        <p className="font-semibold">{zone.name}</p>
        <p>{sortAreas(zone.postcodeAreas).join(', ') || (isOnly ? 'Everywhere' : 'Everywhere else')}</p>
        <p className="text-muted">
          {isDated
            ? `${daysInWords(zone.deliveryDays)} · order by ${cutOffInWords(zone)}`
            : 'By courier, on no set day'}
        </p>
        <p className="text-muted">
          {deliveryTerms(zone)} · {minimumOrderTerms(zone)}
        </p>
      </div>
    </div>
  );
}
