import { z } from 'zod';
import { signedIn } from '#lib/accounts/access.ts';
import { memberRole, standing, team } from '#lib/accounts/schemas.ts';
import { DEFAULT_CONTAINERS } from '#lib/catalog/containers.ts';
import { CLIP_COLOURS } from '#lib/catalog/vocabulary.ts';
import type { Actor } from '#lib/core/caller.ts';
import { transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { line } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { withFreeSlug } from '#lib/core/slugs.ts';
import { pickByHash } from '#lib/core/text.ts';
import { askForApproval } from './ask-for-approval.ts';

const MAX_TEAMS = 200;

export function requireRoomForTeam({ teams }: Actor): void {
  if (teams.length >= MAX_TEAMS) throw new AppError('limit_reached', `You can be in at most ${MAX_TEAMS} teams.`);
}

export const createTeam = defineOperation({
  route: 'POST /teams',
  summary: 'Create a brewery, with the usual containers, and become its owner',
  status: 201,
  access: signedIn,
  rateLimit: [RATES.newTeams],
  input: z.object({ name: line(120) }),
  output: z.object({
    team: team.extend({ standing }),
    membership: z.object({ id: z.string(), teamId: z.string(), userId: z.string(), role: memberRole }),
  }),
  async run({ actor, input: { name } }) {
    requireRoomForTeam(actor);
    return withFreeSlug(name, 'brewery', (slug) =>
      transaction(async (tx) => {
        const { approveBreweries } = await tx.platformSettings.findFirstOrThrow();
        const created = await tx.team.create({
          data: {
            slug,
            name,
            standing: approveBreweries ? 'pending' : 'approved',
            colour: pickByHash(name, CLIP_COLOURS),
            containers: { createMany: { data: [...DEFAULT_CONTAINERS] } },
          },
        });
        const membership = await tx.membership.create({
          data: { teamId: created.id, userId: actor.id, role: 'owner' },
        });
        if (approveBreweries) await askForApproval(tx, created);
        return { team: created, membership };
      }),
    );
  },
});
