import type { ReactNode } from 'react';
import { loadDeliveryOptions, loadPostcode } from '#components/shop/loaders.ts';
import { nextDayInWords } from '#components/shop/delivery-words.ts';
import { PostcodeBar } from '#components/shop/postcode-bar.tsx';
import { Avatar } from '#components/ui/avatar.tsx';
import { Card } from '#components/ui/card.tsx';
import { servesPostcode } from '#lib/delivery/areas.ts';
import type { PublicGroup } from '#lib/groups/schemas.ts';
import { regionAndSize } from './describe.ts';
import { GroupHero } from './group-hero.tsx';
import { GroupTerms } from './group-terms.tsx';

const MEMBERS_ASKED = 10;

async function NextDelivery({ group }: { group: PublicGroup }): Promise<ReactNode> {
  const where = await loadPostcode();
  const options = await loadDeliveryOptions(group.members.slice(0, MEMBERS_ASKED).map(({ teamId }) => teamId));
  // A member's closed dates narrow the group's days, so the soonest of any member's is shown.
  const [soonest] = options
    .flatMap(({ groups }) => groups.filter(({ id }) => id === group.id))
    .sort((one, other) => (one.days[0]?.date ?? '9').localeCompare(other.days[0]?.date ?? '9'));
  const isElsewhere = where.postcode && !servesPostcode(group.postcodeAreas, where.postcode);
  return (
    <div className="mt-4 space-y-2 border-t pt-4 text-sm font-medium">
      {group.postcodeAreas.length > 0 && <PostcodeBar {...where} className="font-normal" />}
      {isElsewhere && <p>It does not deliver to {where.postcode}.</p>}
      {soonest && <p>Next delivery: {nextDayInWords(soonest)}</p>}
    </div>
  );
}

export function GroupProfile({ group }: { group: PublicGroup }): ReactNode {
  return (
    <div className="mb-10 grid grid-cols-1 items-start gap-6 md:grid-cols-2 lg:gap-10">
      <GroupHero group={group} className="rounded-2xl" />
      <div>
        <h1 className="text-3xl font-extrabold tracking-tighter sm:text-4xl">{group.name}</h1>
        <p className="mt-1 text-sm text-muted">{regionAndSize(group)}</p>
        {group.description && <p className="mt-3 text-pretty whitespace-pre-line">{group.description}</p>}
        <Card className="mt-4">
          <h2 className="mb-3 font-semibold tracking-tight">Order from two or more, and get one delivery</h2>
          <GroupTerms group={group} />
          <NextDelivery group={group} />
        </Card>
      </div>
      <ul aria-label="Members" className="col-span-full flex flex-wrap gap-2">
        {group.members.map(({ teamId, name, colour }) => (
          <li
            key={teamId}
            className="flex items-center gap-2 rounded-xl border bg-surface py-1.5 pr-3 pl-1.5 text-sm font-medium"
          >
            <Avatar square name={name} colour={colour} />
            {name}
          </li>
        ))}
      </ul>
    </div>
  );
}
