import type { ReactNode } from 'react';
import { ZoneSummary } from '#components/delivery/zone-summary.tsx';
import { Card } from '#components/ui/card.tsx';
import { load } from '#lib/api/pages.ts';
import { listShopZones } from '#lib/delivery/delivery-options.ts';

export async function BreweryZones({ slug }: { slug: string }): Promise<ReactNode> {
  const { zones } = await load(listShopZones, { slug });
  return (
    <details className="mt-2">
      <summary className="w-fit cursor-pointer py-2 text-sm font-medium">Everywhere that it delivers</summary>
      <Card>
        <ul className="grid gap-5 sm:grid-cols-2 lg:grid-cols-3">
          {zones.map((zone) => (
            <li key={zone.id}>
              <ZoneSummary zone={zone} isOnly={zones.length === 1} />
            </li>
          ))}
        </ul>
      </Card>
    </details>
  );
}
