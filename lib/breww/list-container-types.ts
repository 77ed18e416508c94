import { z } from 'zod';
import { teamManager } from '#lib/accounts/access.ts';
import { containerType } from '#lib/catalog/schemas.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { readContainers } from './api/read-containers.ts';
import { usedContainerIds } from './product-cache.ts';
import { CACHE_TTL, withFreshCache } from './refresh-product-cache.ts';

export const listBrewwContainerTypes = defineOperation({
  route: 'GET /integrations/breww/container-types',
  summary: "List Breww's container types",
  description: "Includes those that Breww's own list leaves out but its products use.",
  access: teamManager,
  input: z.object({ teamId: id }),
  output: z.object({
    containers: z.array(
      z.object({
        id: z.string(),
        name: z.string(),
        containerType,
        brewwType: z.string().nullable(),
        smallpackSubType: z.number().nullable(),
        volumeMl: z.int().nullable(),
      }),
    ),
    sourceCount: z.int(),
    truncated: z.boolean(),
  }),
  run: ({ input: { teamId } }) =>
    withFreshCache(teamId, CACHE_TTL, async (cache, { client }) => {
      const { containers, truncated } = await readContainers(client, await usedContainerIds(teamId));
      return { containers, sourceCount: containers.length, truncated: truncated || cache.truncated };
    }),
});
