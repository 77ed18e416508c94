import { z } from 'zod';
import { now } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { notFound } from '#lib/core/errors.ts';
import { anyone, defineOperation } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { readToken } from './token.ts';

const input = z.object({ unsubscribeToken: z.string().max(200).describe('From the link in a weekly list') });

const output = z.object({ breweryName: z.string(), isSubscribed: z.boolean() }).meta({ id: 'ListSubscription' });

async function findOptOut(token: string): Promise<{ breweryName: string; row: OptOutKey }> {
  const row = { ...readToken(token), isByBrewery: false };
  const team = await db().team.findUnique({ where: { id: row.teamId }, select: { name: true } });
  if (!team) throw notFound('brewery');
  return { breweryName: team.name, row };
}

type OptOutKey = ReturnType<typeof readToken> & { isByBrewery: boolean };

export const getListSubscription = defineOperation({
  route: 'GET /unsubscribe',
  summary: 'Find out whose weekly list a link to unsubscribe is for, without changing anything',
  access: anyone,
  rateLimit: [RATES.unsubscribes],
  input,
  output,
  async run({ input }) {
    const { breweryName, row } = await findOptOut(input.unsubscribeToken);
    return { breweryName, isSubscribed: (await db().listOptOut.count({ where: row })) === 0 };
  },
});

export const unsubscribeFromList = defineOperation({
  route: 'POST /unsubscribe',
  summary: 'Stop one brewery’s weekly list to one address',
  description: 'Emails about orders, and other breweries’ lists, carry on. The brewery cannot undo it.',
  access: anyone,
  rateLimit: [RATES.unsubscribes],
  input,
  output,
  async run({ input }) {
    const { breweryName, row } = await findOptOut(input.unsubscribeToken);
    await db().listOptOut.createMany({ data: { ...row, createdAt: now() }, skipDuplicates: true });
    return { breweryName, isSubscribed: false };
  },
});

export const resubscribeToList = defineOperation({
  route: 'POST /unsubscribe/undo',
  summary: 'Have a brewery’s weekly list again, after unsubscribing',
  access: anyone,
  rateLimit: [RATES.unsubscribes],
  input,
  output,
  async run({ input }) {
    const { breweryName, row } = await findOptOut(input.unsubscribeToken);
    await db().listOptOut.deleteMany({ where: row });
    return { breweryName, isSubscribed: true };
  },
});
