import { Truck } from 'lucide-react';
import type { ReactNode } from 'react';
import { Card } from '#components/ui/card.tsx';
import { Link } from '#components/ui/link.tsx';
import { daysInWords } from '#lib/delivery/words.ts';
import type { PublicGroup } from '#lib/groups/schemas.ts';
import { deliveryCharge, regionAndSize } from './describe.ts';
import { GroupHero } from './group-hero.tsx';

export function GroupCards({
  groups,
  hrefOf,
}: {
  groups: PublicGroup[];
  hrefOf: (group: PublicGroup) => string;
}): ReactNode {
  return (
    <ul className="grid grid-cols-1 gap-5 sm:grid-cols-2 lg:grid-cols-3">
      {groups.map((group) => (
        <li key={group.id}>
          <Card flush className="relative flex h-full flex-col transition-colors hover:border-line-strong">
            <GroupHero group={group} />
            <div className="flex grow flex-col p-5">
              <h2 className="text-lg font-semibold tracking-tight">
                <Link href={hrefOf(group)} className="stretched-link rounded-xs">
                  {group.name}
                </Link>
              </h2>
              <p className="text-sm text-muted">{regionAndSize(group)}</p>
              <p className="mt-2 mb-auto line-clamp-3 text-sm">{group.description}</p>
              <p className="mt-4 flex gap-2 text-sm text-muted">
                <Truck aria-hidden className="mt-0.5 size-4 shrink-0" />
                {deliveryCharge(group)} · {daysInWords(group.deliveryDays)}
              </p>
            </div>
          </Card>
        </li>
      ))}
    </ul>
  );
}
