import { z } from 'zod';
import { forgetOldRequests } from '#lib/breww/api/rate-limit.ts';
import { startRun } from '#lib/breww/runs.ts';
import { DAY, fromNow, now, SECOND } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { defineJob } from '#lib/core/jobs.ts';
import { log } from '#lib/core/log.ts';
import { nextSyncTime } from './interval.ts';
import { syncBrewwStock } from './sync-stock.ts';

const HISTORY_RETENTION = 30 * DAY;
// Scheduled syncs are spaced out, so that a sync which someone asks for finds a free slot.
const STAGGER = 2 * SECOND;

export const scheduleBrewwSyncs = defineJob({
  name: 'schedule-breww-syncs',
  schedule: '*/5 * * * *',
  payload: z.object({}),
  async run() {
    const due = await db().teamIntegration.findMany({
      where: {
        lastState: 'connected',
        nextSyncAt: { lte: now() },
        team: { beers: { some: { integrations: { some: {} } } } },
      },
      orderBy: { nextSyncAt: 'asc' },
    });
    for (const [index, { id, teamId }] of due.entries()) {
      try {
        const cache = await db().brewwCopy.findUnique({ where: { teamId }, select: { pages: true } });
        await db().teamIntegration.updateMany({ where: { id }, data: { nextSyncAt: nextSyncTime(cache?.pages ?? 0) } });
        await startRun(syncBrewwStock, { teamId, kind: 'sync', startedBy: null }, index * STAGGER);
      } catch (err) {
        log.warn({ err, teamId }, 'could not start a Breww sync');
      }
    }
    await forgetOldRequests();
    await db().brewwRun.deleteMany({ where: { createdAt: { lt: fromNow(-HISTORY_RETENTION) } } });
  },
});
