import { teamManager } from '#lib/accounts/access.ts';
import { now } from '#lib/core/clock.ts';
import { transaction } from '#lib/core/db.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { withFreeSlug } from '#lib/core/slugs.ts';
import { pickByHash } from '#lib/core/text.ts';
import { groupSortColumns } from './content.ts';
import { requireRoomForGroup } from './membership/join.ts';
import { viewGroup } from './present.ts';
import { contentFields, groupReply } from './schemas.ts';

const PASTELS = ['#F2D7A6', '#BFDCCB', '#C5D5EA', '#EBC4B8', '#D9C7E3', '#DDE3B4'] as const;

export const createGroup = defineOperation({
  route: 'POST /groups',
  summary: 'Create a group, with your brewery as its first member',
  status: 201,
  access: teamManager,
  rateLimit: [RATES.newGroups],
  input: contentFields.extend({ teamId: id }),
  output: groupReply,
  async run({
    input: { name, color = pickByHash(name, PASTELS), regionLabel = null, description = null },
    actor,
    team,
  }) {
    const created = await withFreeSlug(name, 'group', (slug) =>
      transaction(async (tx) => {
        await requireRoomForGroup(tx, team.id);
        const content = { name, slug, color, regionLabel, description, imageHash: null };
        const at = now();
        return tx.group.create({
          data: {
            ...content,
            ...groupSortColumns(content),
            timeZone: team.timeZone,
            createdAt: at,
            updatedAt: at,
            memberships: { create: { teamId: team.id, status: 'active', joinedAt: at } },
            versions: { create: { ...content, submittedBy: actor.name, submittedAt: at } },
          },
        });
      }),
    );
    return viewGroup(created.id, actor, team.id);
  },
});
