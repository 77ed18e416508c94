import { z } from 'zod';
import { db } from '#lib/core/db.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation, rawReply } from '#lib/core/operation.ts';
import { JPEG, photoReply } from '#lib/orders/proof-of-delivery.ts';
import { runReader } from './access.ts';

export const getStopPhoto = defineOperation({
  route: 'GET /runs/:runId/stops/:stopId/photo',
  summary: 'Get the photo that a driver took at a stop',
  access: runReader,
  input: z.object({ runId: id, stopId: id }),
  output: rawReply(JPEG),
  run: async ({ input: { runId, stopId } }) =>
    photoReply(await db().stopPhoto.findFirst({ where: { stopId, stop: { runId } } })),
});
