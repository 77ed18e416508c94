import type { ReactNode } from 'react';
import { DescriptionList } from '#components/ui/description-list.tsx';
import { formatMoney } from '#lib/core/format.ts';
import { cutOffInWords, daysInWords, sortAreas } from '#lib/delivery/words.ts';
import type { PublicGroup } from '#lib/groups/schemas.ts';
import { deliveryCharge } from './describe.ts';

export function GroupTerms({ group }: { group: PublicGroup }): ReactNode {
  const { minimumOrderMinor, postcodeAreas } = group;
  return (
    <DescriptionList
      items={[
        { label: 'One delivery', value: deliveryCharge(group) },
        {
          label: 'Minimum',
          value:
            minimumOrderMinor > 0 ? `${formatMoney(minimumOrderMinor)} before VAT, across all the breweries` : 'None',
        },
        { label: 'Delivers', value: daysInWords(group.deliveryDays) },
        { label: 'Cut-off', value: `${cutOffInWords(group)}, with last orders an hour sooner` },
        { label: 'Covers', value: sortAreas(postcodeAreas).join(', ') || 'Everywhere' },
      ]}
    />
  );
}
