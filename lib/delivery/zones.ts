import { z } from 'zod';
import { ofOwningTeam, teamManager, teamMember } from '#lib/accounts/access.ts';
import { audit, describeChanges, type Watched } from '#lib/core/audit.ts';
import { db, transaction, type Transaction } from '#lib/core/db.ts';
import { AppError, fieldError, notFound } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { formatMoney } from '#lib/core/format.ts';
import { defineOperation, noContent } from '#lib/core/operation.ts';
import { listFields, pageOf, pageWindow, toPage } from '#lib/core/paging.ts';
import { checkPostcodeAreas } from '#lib/core/postcode-fields.ts';
import { searchFilters } from '#lib/core/search/filters.ts';
import { ofTeam } from '#lib/core/search/read-search.ts';
import type { DeliveryZone } from '#prisma/client/client.ts';
import { EVERYWHERE, namesClaimed } from './areas.ts';
import { zone, zoneFields } from './schemas.ts';
import { cutOffInWords, daysInWords, sortAreas } from './words.ts';

export const MAX_ZONES = 50;

const zoneManager = ofOwningTeam('manager', 'zone', ({ zoneId }: { zoneId: string }) =>
  db().deliveryZone.findUnique({ where: { id: zoneId }, select: { teamId: true } }),
);

const zoneReply = z.object({ zone }).meta({ id: 'DeliveryZoneReply' });

const WATCHED = {
  name: ['the name'],
  areas: ['the postcode areas'],
  days: ['the delivery days'],
  cutOff: ['the cut-off'],
  charge: ['the delivery charge'],
  minimum: ['the minimum order'],
  free: ['the spend for free delivery'],
} satisfies Watched<Record<string, string>>;

function inWords(row: DeliveryZone): Record<keyof typeof WATCHED, string> {
  const amount = (minor: number | null): string => (minor === null ? 'the usual' : formatMoney(minor));
  return {
    name: row.name,
    areas: sortAreas(row.postcodeAreas).join(', ') || 'everywhere else',
    days: daysInWords(row.deliveryDays) || 'by courier',
    cutOff: cutOffInWords(row),
    charge: amount(row.deliveryMinor),
    minimum: amount(row.minimumOrderMinor),
    free: row.alwaysCharged ? 'none' : amount(row.freeDeliveryFromMinor),
  };
}

/** The team's row lock guards all of its zones. */
async function lockZones(tx: Transaction, teamId: string): Promise<DeliveryZone[]> {
  await tx.$executeRaw`SELECT 1 FROM "Team" WHERE id = ${teamId}::uuid FOR NO KEY UPDATE`;
  return tx.deliveryZone.findMany({ where: { teamId } });
}

function requireUnclaimed(postcodeAreas: string[], others: DeliveryZone[]): void {
  checkPostcodeAreas('postcodeAreas', postcodeAreas);
  const wanted = new Set(namesClaimed(postcodeAreas));
  for (const other of others) {
    const taken = namesClaimed(other.postcodeAreas).find((name) => wanted.has(name));
    if (!taken) continue;
    const message =
      taken === EVERYWHERE
        ? `${other.name} already covers everywhere else. Name some areas for this zone.`
        : `${taken} is already in ${other.name}. An area can be in only one zone.`;
    throw fieldError('postcodeAreas', message, 'duplicate');
  }
}

type FreeDelivery = Partial<Pick<DeliveryZone, 'alwaysCharged' | 'freeDeliveryFromMinor'>>;

/** Setting either of the two clears the other. */
function freeDeliveryOf({ alwaysCharged, freeDeliveryFromMinor }: FreeDelivery): FreeDelivery {
  if (typeof freeDeliveryFromMinor !== 'number') return alwaysCharged ? { freeDeliveryFromMinor: null } : {};
  if (alwaysCharged) throw fieldError('freeDeliveryFromMinor', 'Leave this empty if delivery is always charged.');
  return { alwaysCharged: false };
}

export const listDeliveryZones = defineOperation({
  route: 'GET /delivery-zones',
  summary: "List a brewery's delivery zones",
  description: "`search` looks in a zone's name.",
  access: teamMember,
  input: z.object({ teamId: id, ...listFields, sort: z.enum(['createdAt', 'name']).default('createdAt') }),
  output: pageOf(zone),
  async run({ input, team }) {
    const where = { teamId: team.id, AND: await searchFilters(input.search, ofTeam('DeliveryZone', team.id)) };
    // Ids rise with time.
    const orderBy = [{ [input.sort === 'name' ? 'name' : 'id']: input.direction ?? 'asc' }, { id: 'asc' as const }];
    const [total, rows] = await Promise.all([
      db().deliveryZone.count({ where }),
      db().deliveryZone.findMany({ where, orderBy, ...pageWindow(input) }),
    ]);
    return toPage(input, total, rows);
  },
});

export const createDeliveryZone = defineOperation({
  route: 'POST /delivery-zones',
  summary: 'Add a delivery zone',
  description:
    'Once a brewery has a zone, it delivers only to its zones. The zone that names a postcode most closely wins: EC1V, ' +
    'then EC1, then EC. An area that is in another of its zones is refused with 409.',
  status: 201,
  access: teamManager,
  input: zoneFields.extend({ teamId: id }),
  output: zoneReply,
  run: ({ input }) =>
    transaction(async (tx) => {
      const others = await lockZones(tx, input.teamId);
      if (others.length >= MAX_ZONES)
        throw new AppError('limit_reached', `A brewery can have at most ${MAX_ZONES} delivery zones.`);
      requireUnclaimed(input.postcodeAreas, others);
      const made = await tx.deliveryZone.create({ data: { ...input, ...freeDeliveryOf(input) } });
      await audit(tx, made.teamId, 'terms', `Added the delivery zone ${made.name}, for ${inWords(made).areas}`);
      return { zone: made };
    }),
});

export const updateDeliveryZone = defineOperation({
  route: 'PATCH /delivery-zones/:zoneId',
  summary: 'Edit a delivery zone',
  description: 'Orders already placed keep their day, their charge and the name of their zone.',
  access: zoneManager,
  input: zoneFields.partial().extend({ zoneId: id }),
  output: zoneReply,
  run: ({ input: { zoneId, ...changes }, team }) =>
    transaction(async (tx) => {
      const zones = await lockZones(tx, team.id);
      const before = zones.find((one) => one.id === zoneId);
      if (!before) throw notFound('zone');
      const others = zones.filter((one) => one !== before);
      if (changes.postcodeAreas) requireUnclaimed(changes.postcodeAreas, others);
      const data = { ...changes, ...freeDeliveryOf(changes) };
      const after = await tx.deliveryZone.update({ where: { id: zoneId }, data });
      const entries = describeChanges(WATCHED, inWords(before), inWords(after), `the zone ${before.name}`);
      await audit(tx, team.id, 'terms', ...entries);
      return { zone: after };
    }),
});

export const deleteDeliveryZone = defineOperation({
  route: 'DELETE /delivery-zones/:zoneId',
  summary: 'Delete a delivery zone',
  description: 'Orders already placed are not changed. A brewery that is left with no zones delivers everywhere.',
  status: 204,
  access: zoneManager,
  input: z.object({ zoneId: id }),
  output: noContent,
  run: ({ input: { zoneId }, team }) =>
    transaction(async (tx) => {
      const gone = (await lockZones(tx, team.id)).find((one) => one.id === zoneId);
      if (!gone) throw notFound('zone');
      await tx.deliveryZone.delete({ where: { id: zoneId } });
      await audit(tx, team.id, 'terms', `Deleted the delivery zone ${gone.name}`);
    }),
});
