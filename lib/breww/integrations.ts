import { z } from 'zod';
import { teamManager } from '#lib/accounts/access.ts';
import { audit } from '#lib/core/audit.ts';
import { now } from '#lib/core/clock.ts';
import { db, transaction } from '#lib/core/db.ts';
import { fieldError } from '#lib/core/errors.ts';
import { id, line } from '#lib/core/fields.ts';
import { defineOperation, noContent } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { seal } from '#lib/core/sealing.ts';
import type { TeamIntegration } from '#prisma/client/client.ts';
import { createBrewwClient, INTERACTIVE_LIMITS } from './api/client.ts';
import { failedWith } from './api/errors.ts';
import { readBusiness } from './api/read-business.ts';
import { brewwWhere, lockIntegration } from './connection.ts';
import { clearProductCache } from './product-cache.ts';
import { clearOrderCache } from './orders/refresh-orders.ts';
import { integration } from './schemas.ts';
import { nextSyncTime } from './sync/interval.ts';

function present(row: TeamIntegration): z.input<typeof integration> {
  const hasConfig = row.sealedKey !== null;
  const businessId = /^\d{1,15}$/.test(row.businessId) ? Number(row.businessId) : row.businessId;
  return { ...row, hasConfig, metadata: hasConfig ? { business: { id: businessId, name: row.businessName } } : {} };
}

export const listIntegrations = defineOperation({
  route: 'GET /integrations',
  summary: "List a team's integrations",
  access: teamManager,
  input: z.object({ teamId: id }),
  output: z.object({ integrations: z.array(integration) }),
  async run({ input }) {
    return { integrations: (await db().teamIntegration.findMany({ where: input })).map(present) };
  },
});

export const connectBreww = defineOperation({
  route: 'POST /integrations/breww/connect',
  summary: 'Check a Breww API key and store it',
  description:
    'A key that Breww rejects is a 400, and the old key stays. A key for a different Breww business removes the links to the old one.',
  access: teamManager,
  rateLimit: [RATES.brewwKeys],
  input: z.object({
    teamId: id,
    apiKey: line(500).regex(/^[!-~]*$/, 'That is not an API key. Copy it from Breww again, without spaces.'),
  }),
  output: z.object({ integration }),
  async run({ input: { teamId, apiKey } }) {
    const business = await readBusiness(createBrewwClient(apiKey, INTERACTIVE_LIMITS)).catch((error: unknown) => {
      if (!failedWith(error, 'key_rejected')) throw error;
      throw fieldError('apiKey', 'Breww did not accept that key. Check that you copied all of it.');
    });
    return transaction(async (tx) => {
      await lockIntegration(tx, teamId);
      const before = await tx.teamIntegration.findFirst({ where: brewwWhere(teamId) });
      // The stored links, sites and orders mean nothing in a different Breww business.
      if (before && before.businessId !== business.id) {
        await tx.beerIntegration.deleteMany({ where: brewwWhere(teamId) });
        await tx.teamIntegration.updateMany({ where: brewwWhere(teamId), data: { sites: [], knownSites: [] } });
        await clearOrderCache(tx, teamId);
      }
      await clearProductCache(tx, teamId);
      await audit(tx, teamId, 'keys', `Connected Breww, with a key for ${business.name}`);
      const data = {
        lastState: 'connected' as const,
        sealedKey: seal('breww api key', teamId, apiKey),
        businessId: business.id,
        businessName: business.name,
        lastError: null,
        connectedAt: now(),
        lastSeenAt: now(),
        nextSyncAt: before ? now() : nextSyncTime(0),
      };
      const where = { teamId_integration: brewwWhere(teamId) };
      return {
        integration: present(
          await tx.teamIntegration.upsert({ where, create: { ...brewwWhere(teamId), ...data }, update: data }),
        ),
      };
    });
  },
});

export const disconnectBreww = defineOperation({
  route: 'DELETE /integrations/breww/connect',
  summary: 'Forget the Breww API key and stop syncing',
  description: 'Beers, stock and links stay, so connecting the same business again carries on.',
  status: 204,
  access: teamManager,
  input: z.object({ teamId: id }),
  output: noContent,
  run: ({ input: { teamId } }) =>
    transaction(async (tx) => {
      await lockIntegration(tx, teamId);
      const { count } = await tx.teamIntegration.updateMany({
        where: { ...brewwWhere(teamId), lastState: { not: 'disconnected' } },
        data: { lastState: 'disconnected', sealedKey: null, lastError: null },
      });
      if (count > 0) await audit(tx, teamId, 'keys', 'Disconnected Breww');
      await clearProductCache(tx, teamId);
      await clearOrderCache(tx, teamId);
    }),
});
