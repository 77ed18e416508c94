import { Boxes } from 'lucide-react';
import type { ReactNode } from 'react';
import { listInWords, shopGroupHref } from '#components/groups/describe.ts';
import { Link } from '#components/ui/link.tsx';
import { load } from '#lib/api/pages.ts';
import { formatMoney, plural } from '#lib/core/format.ts';
import { listShopGroups } from '#lib/groups/shop-groups.ts';

const MAX_GROUPS = 3;
const MAX_NAMED = 3;

/** Tells someone buying from a brewery whose beer could come in the same van. */
export async function SharedDeliveryHint({ teamId }: { teamId: string }): Promise<ReactNode> {
  const { results } = await load(listShopGroups, { teamId, pageSize: MAX_GROUPS });
  return results.map((group) => {
    const others = group.members.filter((member) => member.teamId !== teamId).map(({ name }) => name);
    if (others.length === 0) return null;
    return (
      <p key={group.id} className="flex gap-2 text-sm">
        <Boxes aria-hidden className="mt-0.5 size-4 text-muted" />
        <span className="min-w-0">
          Or share one {group.deliveryMinor > 0 ? formatMoney(group.deliveryMinor) : 'free'} delivery with{' '}
          {others.length > MAX_NAMED ? plural(others.length, 'other brewery', 'other breweries') : listInWords(others)}:{' '}
          <Link href={`${shopGroupHref(group)}#catalogue`} className="link">
            shop {group.name}
          </Link>
        </span>
      </p>
    );
  });
}
