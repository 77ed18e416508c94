import { z } from 'zod';
import { randomToken } from '#lib/accounts/sessions.ts';
import { audit } from '#lib/core/audit.ts';
import { addDays, dayOf, momentOf } from '#lib/core/calendar.ts';
import { now } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { id, time } from '#lib/core/fields.ts';
import { formatDay } from '#lib/core/format.ts';
import { defineOperation, noContent, type Access } from '#lib/core/operation.ts';
import { countUse } from '#lib/core/rate-limit.ts';
import { RATES } from '#lib/core/rates.ts';
import { appOrigin, clientAddress } from '#lib/core/request-context.ts';
import { sha256 } from '#lib/core/text.ts';
import { runManager } from '#lib/runs/access.ts';
import { withLockedRun } from '#lib/runs/run-record.ts';
import type { Run } from '#prisma/client/client.ts';

/** A link lasts to the end of the day after its run, so a phone that found no signal all day can still send its taps. */
export function linkExpiryFor(date: string, timeZone: string): Date {
  const today = dayOf(now(), timeZone);
  return momentOf(addDays(date > today ? date : today, 2), timeZone);
}

export const driverToken = z
  .string('Send the secret from the driver’s link in a Driver-Token header.')
  .min(1)
  .max(100)
  .describe('What follows the # in the driver’s link');

export function requireLiveLink(run: Run | null, token: string): asserts run is Run & { linkExpiresAt: Date } {
  if (run?.linkHash === sha256(token) && run.linkExpiresAt && run.linkExpiresAt > now()) return;
  throw new AppError('forbidden', 'This link has expired or been replaced. Ask the brewery for a new one.');
}

export const linkHolder: Access<{ driverToken: string }, { link: { runId: string; expiresAt: Date } }> = {
  who: 'Whoever has the run’s link for its driver',
  needsSignIn: false,
  async grant(_caller, input) {
    const run = await db().run.findUnique({ where: { linkHash: sha256(input.driverToken) } });
    // Wrong links are counted apart, so that they cannot use up a driver's share on the same mobile network.
    await (run ? countUse(RATES.driverRequests, input.driverToken) : countUse(RATES.wrongDriverLinks, clientAddress()));
    requireLiveLink(run, input.driverToken);
    return { link: { runId: run.id, expiresAt: run.linkExpiresAt } };
  },
};

export const createDriverLink = defineOperation({
  route: 'POST /runs/:runId/link',
  summary: "Make the link for a run's driver",
  description: 'It is given only now, replaces any earlier one, and works until the end of the day after the run.',
  status: 201,
  access: runManager,
  rateLimit: [RATES.runChanges],
  input: z.object({ runId: id }),
  output: z.object({ link: z.object({ url: z.string(), expiresAt: time }) }),
  run: ({ input: { runId }, team }) =>
    withLockedRun(runId, async (tx, { date }) => {
      const [token, expiresAt] = [randomToken('run'), linkExpiryFor(date, team.timeZone)];
      await tx.run.update({ where: { id: runId }, data: { linkHash: sha256(token), linkExpiresAt: expiresAt } });
      await audit(tx, team.id, 'keys', `Made a driver’s link for a run on ${formatDay(date)}`);
      // A browser sends a fragment to no server, so the secret is in no log and no Referer header.
      return { link: { url: `${appOrigin()}/driver#${token}`, expiresAt } };
    }),
});

export const revokeDriverLink = defineOperation({
  route: 'DELETE /runs/:runId/link',
  summary: "Turn off the link for a run's driver",
  status: 204,
  access: runManager,
  input: z.object({ runId: id }),
  output: noContent,
  run: ({ input: { runId }, team }) =>
    withLockedRun(runId, async (tx, { date, linkHash }) => {
      if (!linkHash) return;
      await tx.run.update({ where: { id: runId }, data: { linkHash: null, linkExpiresAt: null } });
      await audit(tx, team.id, 'keys', `Turned off the driver’s link for a run on ${formatDay(date)}`);
    }),
});
