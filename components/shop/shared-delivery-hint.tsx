import { Boxes } from 'lucide-react';
import type { ReactNode } from 'react';
import { shopGroupHref } from '#components/groups/describe.ts';
import { Link } from '#components/ui/link.tsx';
import { load } from '#lib/api/pages.ts';
import { listShopGroups } from '#lib/groups/shop-groups.ts';
import { sharedDeliveryTerms } from './describe.ts';
import { loadPostcode } from './loaders.ts';

const MAX_GROUPS = 3;
const MAX_NAMED = 3;
const anyOf = new Intl.ListFormat('en-GB', { type: 'disjunction' });

interface SharedDeliveryHintProps {
  teamId: string;
  /** What the brewery itself would charge for delivery. */
  ownMinor: number;
  /** Leaves out the groups that charge more, for where the hint would read as a way to save. */
  onlyIfNoDearer?: boolean;
}

/** Tells someone buying from a brewery whose beer could come in the same van. */
export async function SharedDeliveryHint({
  teamId,
  ownMinor,
  onlyIfNoDearer,
}: SharedDeliveryHintProps): Promise<ReactNode> {
  const postcode = (await loadPostcode()).postcode ?? undefined;
  const { results } = await load(listShopGroups, { teamId, postcode, pageSize: MAX_GROUPS });
  return results.map((group) => {
    const others = group.members.filter((member) => member.teamId !== teamId).map(({ name }) => name);
    if (others.length === 0 || (onlyIfNoDearer && group.deliveryMinor > ownMinor)) return null;
    return (
      <p key={group.id} className="flex gap-2 text-sm">
        <Boxes aria-hidden className="mt-0.5 size-4 text-muted" />
        <span className="min-w-0">
          Also buying from{' '}
          {others.length > MAX_NAMED
            ? `any of the ${others.length} other breweries in its group`
            : anyOf.format(others)}
          ? {sharedDeliveryTerms(group, ownMinor)}{' '}
          <Link href={`${shopGroupHref(group)}#catalogue`} className="link">
            Shop {group.name}
          </Link>
        </span>
      </p>
    );
  });
}
