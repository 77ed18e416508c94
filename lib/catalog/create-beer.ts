import { z } from 'zod';
import { teamManager } from '#lib/accounts/access.ts';
import { now } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { fold, pickByHash } from '#lib/core/text.ts';
import { requireVeganAllergens } from './check-traits.ts';
import { requireUnderLimit } from './limits.ts';
import { presentBeer, withVariants } from './present.ts';
import { beer, beerFields } from './schemas.ts';
import { CLIP_COLOURS, DEFAULT_ALLERGENS } from './vocabulary.ts';

export const createBeer = defineOperation({
  route: 'POST /beers',
  summary: 'Add a beer',
  status: 201,
  access: teamManager,
  input: beerFields.extend({ teamId: id }),
  output: z.object({ beer }),
  async run({ input }) {
    const allergens = input.allergens ?? DEFAULT_ALLERGENS;
    requireVeganAllergens({ ...input, allergens });
    requireUnderLimit('beers', await db().beer.count({ where: { teamId: input.teamId } }));
    const row = await db().beer.create({
      data: {
        ...input,
        sortName: fold(input.name),
        allergens,
        colour: input.colour ?? pickByHash(input.name, CLIP_COLOURS),
        createdAt: now(),
      },
      include: withVariants,
    });
    return { beer: presentBeer(row) };
  },
});
