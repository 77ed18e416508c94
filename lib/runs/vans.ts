import { z } from 'zod';
import { teamManager, teamMember } from '#lib/accounts/access.ts';
import { db, unlessDuplicate } from '#lib/core/db.ts';
import { AppError, fieldError, notFound } from '#lib/core/errors.ts';
import { id, line } from '#lib/core/fields.ts';
import { defineOperation, noContent } from '#lib/core/operation.ts';
import { vanManager } from './access.ts';
import { van } from './schemas.ts';
import { MAX_LOAD_KG, MAX_VANS } from './vocabulary.ts';

const vanFields = z.object({
  name: line(60),
  maxLoadKg: z.int().min(1).max(MAX_LOAD_KG).describe('Its payload, less the driver'),
});
const vanReply = z.object({ van }).meta({ id: 'VanReply' });

const nameTaken = (): AppError => fieldError('name', 'You already have a van of that name.', 'duplicate');

export const listVans = defineOperation({
  route: 'GET /vans',
  summary: "List a brewery's vans",
  access: teamMember,
  input: z.object({ teamId: id }),
  output: z.object({ vans: z.array(van) }),
  run: async ({ team }) => ({ vans: await db().van.findMany({ where: { teamId: team.id }, orderBy: { id: 'asc' } }) }),
});

export const createVan = defineOperation({
  route: 'POST /vans',
  summary: 'Add a van',
  status: 201,
  access: teamManager,
  input: vanFields.extend({ teamId: id }),
  output: vanReply,
  async run({ input }) {
    if ((await db().van.count({ where: { teamId: input.teamId } })) >= MAX_VANS)
      throw new AppError('limit_reached', `A brewery can have at most ${MAX_VANS} vans.`);
    return { van: await unlessDuplicate(db().van.create({ data: input }), nameTaken) };
  },
});

export const updateVan = defineOperation({
  route: 'PATCH /vans/:vanId',
  summary: 'Rename a van, or change its weight limit',
  access: vanManager,
  input: vanFields.partial().extend({ vanId: id }),
  output: vanReply,
  async run({ input: { vanId, ...data } }) {
    const where = { id: vanId };
    await unlessDuplicate(db().van.updateMany({ where, data }), nameTaken);
    const updated = await db().van.findUnique({ where });
    if (!updated) throw notFound('van');
    return { van: updated };
  },
});

export const deleteVan = defineOperation({
  route: 'DELETE /vans/:vanId',
  summary: 'Remove a van',
  description: 'Its runs stay, with no van.',
  status: 204,
  access: vanManager,
  input: z.object({ vanId: id }),
  output: noContent,
  async run({ input }) {
    await db().van.deleteMany({ where: { id: input.vanId } });
  },
});
