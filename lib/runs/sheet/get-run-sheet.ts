import { z } from 'zod';
import { id } from '#lib/core/fields.ts';
import { defineOperation, parseOutput, rawReply } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { deliveryNoteOf, whyNoDeliveryNote, type DeliveryNote } from '#lib/orders/documents/delivery-note.ts';
import { PDF, pdfReply } from '#lib/orders/documents/download-documents.ts';
import { runReader } from '#lib/runs/access.ts';
import { isInLoad, presentRun, stopsOf } from '#lib/runs/present.ts';
import { loadRun, type RunRecord } from '#lib/runs/run-record.ts';
import { runReply } from '#lib/runs/schemas.ts';
import { drawRunSheet } from './draw-run-sheet.ts';

async function notesOf(run: RunRecord): Promise<DeliveryNote[]> {
  const notes: DeliveryNote[] = [];
  for (const { kind, parts } of stopsOf(run).filter(isInLoad)) {
    for (const { order } of parts.filter((part) => !whyNoDeliveryNote(part.order))) {
      const note = await deliveryNoteOf(order, { to: kind === 'group_order' ? 'buyer' : 'next' });
      // Another brewery's record of the client is its own, so its note names only what the order itself does.
      const contact = order.contactPhone ? [order.contactPhone] : [];
      notes.push(order.teamId === run.teamId ? note : { ...note, buyer: { ...note.buyer, contact } });
    }
  }
  return notes;
}

export const getRunSheet = defineOperation({
  route: 'GET /runs/:runId/sheet',
  summary: "Get a run's load sheet, stops and delivery notes, as one PDF",
  description: 'It has no prices. A hub’s has the goods and notes of the other members too.',
  access: runReader,
  rateLimit: [RATES.bulkDocuments],
  input: z.object({ runId: id }),
  output: rawReply(PDF),
  async run({ input }) {
    const record = await loadRun(input.runId);
    const { run } = parseOutput(runReply, { run: await presentRun(record) });
    return pdfReply(await drawRunSheet(run, record.team, await notesOf(record)), record.team.name, `run-${run.date}`);
  },
});
