import { z } from 'zod';
import { teamManager } from '#lib/accounts/access.ts';
import { audit } from '#lib/core/audit.ts';
import { config } from '#lib/core/config.ts';
import { db, transaction } from '#lib/core/db.ts';
import { fieldError } from '#lib/core/errors.ts';
import { id, line, time } from '#lib/core/fields.ts';
import { defineOperation, noContent } from '#lib/core/operation.ts';
import { IntegrationState } from '#prisma/client/enums.ts';
import { brewwWhere, lockIntegration, requireConnected } from './connection.ts';
import { MAX_SITES } from './product-cache.ts';
import { brewwRun } from './schemas.ts';

const status = z.object({
  state: z.enum(IntegrationState),
  businessName: z.string().nullable(),
  lastSyncAt: time.nullable(),
  lastError: z.string().nullable(),
  ordersError: z
    .string()
    .nullable()
    .describe("Why Breww's orders could not be read, so that its plain count is on sale"),
  syncPrices: z.boolean(),
  sites: z.array(z.string()).describe('The sites whose stock is sold. None means all of them.'),
  knownSites: z.array(z.string()).describe('The sites that had stock when Breww was last read'),
  linkedBeers: z.int(),
  linkedFormats: z.int(),
  running: z.array(brewwRun),
  demoKey: z.string().nullable().describe("The stand-in's published key, in the demo"),
});
export type BrewwStatus = z.output<typeof status>;

export const getBrewwStatus = defineOperation({
  route: 'GET /integrations/breww/status',
  summary: 'See how syncing with Breww is going',
  access: teamManager,
  input: z.object({ teamId: id }),
  output: z.object({ status }),
  async run({ input: { teamId } }) {
    const [integration, linkedBeers, linkedFormats, running] = await Promise.all([
      db().teamIntegration.findFirst({ where: brewwWhere(teamId) }),
      db().beerIntegration.count({ where: brewwWhere(teamId) }),
      db().brewwVariantLink.count({ where: { teamId } }),
      db().brewwRun.findMany({ where: { teamId, status: 'running' }, omit: { choices: true } }),
    ]);
    return {
      status: {
        state: integration?.lastState ?? 'disconnected',
        businessName: integration?.sealedKey ? integration.businessName : null,
        lastSyncAt: integration?.lastSyncAt ?? null,
        lastError: integration?.lastError ?? null,
        syncPrices: integration?.syncPrices ?? false,
        ordersError: integration?.ordersError ?? null,
        sites: integration?.sites ?? [],
        knownSites: integration?.knownSites ?? [],
        linkedBeers,
        linkedFormats,
        running,
        demoKey: config().breww.standIn?.apiKey ?? null,
      },
    };
  },
});

export const updateBrewwSettings = defineOperation({
  route: 'PUT /integrations/breww/settings',
  summary: 'Choose whether a sync also updates prices, and which sites are sold from',
  description: 'A field that is left out is unchanged. It applies from the next sync.',
  status: 204,
  access: teamManager,
  input: z.object({
    teamId: id,
    syncPrices: z.boolean().optional(),
    sites: z.array(line(200)).max(MAX_SITES).optional().describe('Names from `knownSites`. None means every site.'),
  }),
  output: noContent,
  run: ({ input: { teamId, ...changes } }) =>
    transaction(async (tx) => {
      await lockIntegration(tx, teamId);
      const before = await requireConnected(teamId, tx);
      const syncPrices = changes.syncPrices ?? before.syncPrices;
      const sites = [...new Set(changes.sites ?? before.sites)].sort();
      const unknown = sites.find((site) => !before.knownSites.includes(site) && !before.sites.includes(site));
      if (unknown) throw fieldError('sites', `The last sync found no stock at a site called ${unknown}.`);
      await tx.teamIntegration.updateMany({ where: brewwWhere(teamId), data: { syncPrices, sites } });
      if (syncPrices !== before.syncPrices) {
        await audit(tx, teamId, 'prices', `${syncPrices ? 'Started' : 'Stopped'} taking prices from Breww`);
      }
      if (sites.join() !== before.sites.join()) {
        await audit(tx, teamId, 'prices', `Chose to sell Breww's stock at ${sites.join(', ') || 'every site'}`);
      }
    }),
});
