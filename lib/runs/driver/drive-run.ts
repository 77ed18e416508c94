import { z } from 'zod';
import { now } from '#lib/core/clock.ts';
import { notFound } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { prepareImage } from '#lib/core/images/prepare-image.ts';
import { defineOperation, noContent } from '#lib/core/operation.ts';
import { presentRun } from '#lib/runs/present.ts';
import { OUTCOME_RULES, recordStop } from '#lib/runs/record-stop.ts';
import { loadRun, withLockedRun } from '#lib/runs/run-record.ts';
import { driverRunReply, outcomeKey, stopOutcome } from '#lib/runs/schemas.ts';
import { MAX_STOP_PHOTO_BYTES, STOP_PHOTO_PIXELS } from '#lib/runs/vocabulary.ts';
import { driverToken, linkHolder, requireLiveLink } from './link.ts';

const TOKEN = { driverToken: 'Driver-Token' };
const TOKEN_AND_KEY = { ...TOKEN, idempotencyKey: 'Idempotency-Key' };

async function viewAsDriver(link: { runId: string; expiresAt: Date }): Promise<z.input<typeof driverRunReply>> {
  const run = await loadRun(link.runId);
  const { name: teamName, phone: teamPhone, timeZone } = run.team;
  return { run: { ...(await presentRun(run)), teamName, teamPhone, timeZone, linkExpiresAt: link.expiresAt } };
}

export const getDriverRun = defineOperation({
  route: 'GET /driver/run',
  summary: 'Get the run that a driver’s link is for',
  description: 'It has no prices. 403 for a link that has expired or been replaced.',
  transport: { headers: TOKEN },
  access: linkHolder,
  input: z.object({ driverToken }),
  output: driverRunReply,
  run: ({ link }) => viewAsDriver(link),
});

export const recordDriverStop = defineOperation({
  route: 'POST /driver/stops/:stopId/outcome',
  summary: 'Record what happened at a stop, as its driver',
  description: OUTCOME_RULES,
  transport: { headers: TOKEN_AND_KEY },
  access: linkHolder,
  input: stopOutcome.extend({ driverToken }),
  output: driverRunReply,
  async run({ input, link }) {
    await withLockedRun(link.runId, (tx, run) => {
      requireLiveLink(run, input.driverToken);
      return recordStop(tx, run, input, run.driverName ?? 'The driver');
    });
    return viewAsDriver(link);
  },
});

export const uploadStopPhoto = defineOperation({
  route: 'PUT /driver/stops/:stopId/photo',
  summary: 'Add a photo to the outcome of a stop',
  description:
    'Send the `Idempotency-Key` of that outcome. The first photo stays, and one for an outcome that does not stand is dropped.',
  status: 204,
  transport: { headers: TOKEN_AND_KEY, upload: { field: 'image', maxBytes: MAX_STOP_PHOTO_BYTES } },
  access: linkHolder,
  input: z.object({ driverToken, stopId: id, idempotencyKey: outcomeKey, image: z.file() }),
  output: noContent,
  async run({ input: { stopId, idempotencyKey, image, ...input }, link: { runId } }) {
    const jpeg = await prepareImage(image, { width: STOP_PHOTO_PIXELS, height: STOP_PHOTO_PIXELS, fit: 'inside' });
    await withLockedRun(runId, async (tx, run) => {
      requireLiveLink(run, input.driverToken);
      const stop = await tx.runStop.findFirst({ where: { id: stopId, runId } });
      if (!stop) throw notFound('stop');
      if (stop.outcomeKey !== idempotencyKey) return;
      const data = { stopId, bytes: new Uint8Array(jpeg), createdAt: now() };
      await tx.stopPhoto.createMany({ data, skipDuplicates: true });
    });
  },
});
