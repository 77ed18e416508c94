import type { z } from 'zod';
import { db } from '#lib/core/db.ts';
import { createGroup } from '#lib/groups/create-group.ts';
import { acceptGroupInvite } from '#lib/groups/membership/answer-invite.ts';
import { inviteTeam } from '#lib/groups/membership/invite.ts';
import type { contentFields, deliveryFields } from '#lib/groups/schemas.ts';
import { updateGroup, updateGroupDelivery } from '#lib/groups/update-group.ts';
import { ownerOf } from './act-as.ts';

interface DemoGroup {
  content: z.input<typeof contentFields> & { slug: string };
  delivery: Partial<z.input<typeof deliveryFields>>;
  founder: string;
  members: string[];
  invited: string[];
}

const GROUPS: DemoGroup[] = [
  {
    content: {
      name: 'Northern Pallet Co-op',
      slug: 'northern-pallet-coop',
      color: '#BFDCCB',
      regionLabel: 'North West England',
      description:
        'Independent breweries from Manchester to the Lakes. Order from any of us, and it all comes on one pallet.',
    },
    delivery: { deliveryMinor: 3000, minimumOrderMinor: 15_000, deliveryDays: [2, 4] },
    founder: 'lantern',
    members: ['tarn-hollow'],
    invited: ['copper-quay'],
  },
  {
    content: {
      name: 'Ridings Dray',
      slug: 'ridings-dray',
      color: '#F2D7A6',
      regionLabel: 'Yorkshire',
      description:
        'One van round Yorkshire and down the Lune every Wednesday and Friday, with city keg and country cask on board.',
    },
    delivery: {
      deliveryMinor: 2200,
      minimumOrderMinor: 18_000,
      deliveryDays: [3, 5],
      postcodeAreas: ['BD', 'HG', 'LA', 'LS', 'S', 'WF', 'YO'],
    },
    founder: 'nine-wells',
    members: ['hare-and-harrow', 'swallow-hole'],
    invited: [],
  },
];

export const teamIdOf = async (slug: string): Promise<string> =>
  (await db().team.findUniqueOrThrow({ where: { slug } })).id;

async function seedGroup({ content, delivery, founder, members, invited }: DemoGroup): Promise<void> {
  const act = await ownerOf(founder);
  const existing = await db().group.findFirst({ where: { name: content.name } });
  const groupId = existing?.id ?? (await act(createGroup, { ...content, teamId: await teamIdOf(founder) })).group.id;
  await act(updateGroup, { groupId, ...content });
  await act(updateGroupDelivery, { groupId, ...delivery });
  for (const slug of [...members, ...invited]) {
    const ids = { groupId, teamId: await teamIdOf(slug) };
    if (!(await db().groupMembership.count({ where: ids }))) await act(inviteTeam, ids);
    if (members.includes(slug)) await (await ownerOf(slug))(acceptGroupInvite, ids);
  }
}

export async function seedGroups(): Promise<void> {
  for (const group of GROUPS) await seedGroup(group);
}
