import type { ReactNode } from 'react';
import { Card } from '#components/ui/card.tsx';
import { Timeline } from '#components/ui/timeline.tsx';
import { formatDateTime } from '#lib/core/format.ts';
import type { OutputOf } from '#lib/core/operation.ts';
import type { listGroupVersions } from '#lib/groups/get-group.ts';
import type { PublicGroup } from '#lib/groups/schemas.ts';
import { listInWords } from '#lib/delivery/words.ts';
import { shopGroupHref } from './describe.ts';
import { GroupHero } from './group-hero.tsx';

type Version = OutputOf<typeof listGroupVersions>['results'][number];

const FIELDS = [
  ['name', 'name'],
  ['slug', 'shop address'],
  ['regionLabel', 'region'],
  ['description', 'description'],
  ['color', 'colour'],
  ['imageUrl', 'picture'],
] as const;

function whatChanged(version: Version, before: Version): string {
  const changed = FIELDS.filter(([field]) => version[field] !== before[field]).map(([, word]) => word);
  return changed.length > 0 ? `changed the ${listInWords(changed)}` : 'saved the details';
}

interface ContentHistoryProps {
  /** Newest first. */
  versions: Version[];
  reachesFirst: boolean;
  group: PublicGroup;
}

export function ContentHistory({ versions, reachesFirst, group }: ContentHistoryProps): ReactNode {
  const items = versions.map((version, index) => {
    const before = versions[index + 1];
    const earliest = reachesFirst ? 'created the group' : 'edited the group';
    return {
      title: `${version.submittedBy} ${before ? whatChanged(version, before) : earliest}`,
      time: formatDateTime(version.submittedAt, group.timeZone),
      description: (
        <div className="mt-2 flex items-start gap-3">
          <GroupHero
            group={{ ...group, color: version.color, imageUrl: version.imageUrl }}
            className="w-24 shrink-0 rounded-lg"
          />
          <div className="min-w-0">
            <p className="text-ink">{[version.name, version.regionLabel].filter(Boolean).join(' · ')}</p>
            <p>{shopGroupHref(version)}</p>
            <p className="whitespace-pre-line">{version.description}</p>
          </div>
        </div>
      ),
    };
  });
  return (
    <Card>
      <Timeline items={items} />
    </Card>
  );
}
