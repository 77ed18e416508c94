import { z } from 'zod';
import type { Transaction } from '#lib/core/db.ts';
import { AppError } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { runManager } from './access.ts';
import { destinationOf } from './destination.ts';
import { viewRun } from './present.ts';
import { hasLeft, loadRun, withLockedRun, type StopRecord } from './run-record.ts';
import { runReply } from './schemas.ts';
import { MAX_STOPS } from './vocabulary.ts';

type Addressed = { address: { postcode: string } | null };

// Digits are compared as numbers, so LA2 comes before LA10.
const postcodes = new Intl.Collator('en-GB', { numeric: true });

/** A place with no address comes last. */
export const byPostcode = (a: Addressed, b: Addressed): number =>
  postcodes.compare(a.address?.postcode ?? 'ZZZ', b.address?.postcode ?? 'ZZZ');

const isPending = ({ status }: StopRecord): boolean => status === 'pending';

function sorted(stops: StopRecord[]): StopRecord[] {
  const pending = stops.filter(isPending).sort((a, b) => byPostcode(destinationOf(a), destinationOf(b)));
  return [...stops.filter((stop) => !isPending(stop)), ...pending];
}

async function savePositions(tx: Transaction, stopIds: string[]): Promise<void> {
  await tx.$executeRaw`
    UPDATE "RunStop" s SET position = wanted.position
    FROM unnest(${stopIds}::uuid[]) WITH ORDINALITY AS wanted(id, position)
    WHERE s.id = wanted.id AND s.position <> wanted.position`;
}

/** New stops are sorted in among the others, unless staff have chosen an order or the van has left. Then they go last. */
export async function placeNewStops(tx: Transaction, runId: string, newIds: string[]): Promise<void> {
  const run = await loadRun(runId, tx);
  const added = run.stops.filter((stop) => newIds.includes(stop.id));
  const earlier = run.stops.filter((stop) => !added.includes(stop));
  const pending = earlier.filter(isPending);
  const isSorted = !hasLeft(run, earlier) && sorted(pending).every((stop, index) => stop === pending[index]);
  const stops = isSorted ? sorted([...earlier, ...added]) : [...earlier, ...sorted(added)];
  await savePositions(
    tx,
    stops.map((stop) => stop.id),
  );
}

export const orderRunStops = defineOperation({
  route: 'PUT /runs/:runId/stop-order',
  summary: "Put a run's stops in order",
  access: runManager,
  input: z.object({
    runId: id,
    stopIds: z
      .array(id)
      .max(MAX_STOPS)
      .optional()
      .describe('Any that it leaves out go last. Without it, the stops still to be made are sorted by postcode.'),
  }),
  output: runReply,
  async run({ input: { runId, stopIds } }) {
    await withLockedRun(runId, async (tx) => {
      const { stops } = await loadRun(runId, tx);
      const ids = (stopIds ? stops : sorted(stops)).map((stop) => stop.id);
      if (stopIds?.some((stopId) => !ids.includes(stopId)))
        throw new AppError('conflict', 'One of those stops is not on this run. It may have just been taken off.');
      await savePositions(tx, [...new Set([...(stopIds ?? []), ...ids])]);
    });
    return viewRun(runId);
  },
});
