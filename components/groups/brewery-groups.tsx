import type { ReactNode } from 'react';
import { Link } from '#components/ui/link.tsx';
import { load } from '#lib/api/pages.ts';
import { listShopGroups } from '#lib/groups/shop-groups.ts';
import { shopGroupHref } from './describe.ts';

/** On a brewery's shop page: the groups that it delivers with. */
export async function BreweryGroups({ teamId }: { teamId: string }): Promise<ReactNode> {
  const { results } = await load(listShopGroups, { teamId });
  if (results.length === 0) return null;
  return (
    <p className="-mt-4 mb-8 flex flex-wrap gap-x-2 text-sm text-muted sm:pl-6">
      Shares deliveries with
      {results.map((group) => (
        <Link key={group.id} href={shopGroupHref(group)} className="link">
          {group.name}
        </Link>
      ))}
    </p>
  );
}
