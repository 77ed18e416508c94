import type { z } from 'zod';
import { emptiesToCollect } from '#lib/clients/empties/empties-to-collect.ts';
import { NO_EMPTIES, type Empties } from '#lib/clients/empties/vocabulary.ts';
import { now } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { sumOf } from '#lib/core/money.ts';
import { toOrderRecord, type OrderRecord } from '#lib/orders/order-record.ts';
import { isSold } from '#lib/orders/states.ts';
import { cargoOf, weightOf, type CargoLine } from './cargo.ts';
import { destinationOf } from './destination.ts';
import { hasLeft, loadRun, type RunRecord, type StopRecord } from './run-record.ts';
import type { runReply, runSummary } from './schemas.ts';

type PresentedRun = z.input<typeof runReply>['run'];

interface Part {
  order: OrderRecord;
  lines: CargoLine[];
}

type LoadedStop = StopRecord & { parts: Part[]; weightKg: number };

/** A stop whose beer has all been refunded counts as removed, and comes back if the refund fails. */
function withCargo(stop: StopRecord): LoadedStop {
  const orders = stop.status === 'removed' ? [] : (stop.groupOrder?.orders ?? (stop.order ? [stop.order] : []));
  const parts = orders
    .map(toOrderRecord)
    .map((order) => ({ order, lines: cargoOf(order, stop.status === 'done' ? stop.closedAt : null) }))
    .filter(({ lines }) => lines.length > 0);
  const isOff = stop.status === 'pending' && stop.kind !== 'empties' && parts.length === 0;
  return {
    ...stop,
    ...(isOff && { status: 'removed', reason: 'Nothing is left to deliver.' }),
    parts,
    weightKg: sumOf(parts, ({ lines }) => weightOf(lines)),
  };
}

export const stopsOf = (run: RunRecord): LoadedStop[] => run.stops.map(withCargo);

/** What failed has come off the van, and may have been put on the same run again. */
export const isInLoad = ({ status }: LoadedStop): boolean => status === 'pending' || status === 'done';

export function presentRunSummary(run: RunRecord, stops: LoadedStop[] = stopsOf(run)): z.input<typeof runSummary> {
  const count = (status: LoadedStop['status']): number => stops.filter((stop) => stop.status === status).length;
  const stopCounts = { pending: count('pending'), done: count('done'), failed: count('failed') };
  const isOut = hasLeft(run, stops);
  const isFinished = stopCounts.pending === 0 && (isOut || stopCounts.done > 0);
  return {
    ...run,
    status: isFinished ? 'finished' : isOut ? 'out' : 'planned',
    stopCounts,
    weightKg: sumOf(stops.filter(isInLoad), (stop) => stop.weightKg),
  };
}

function totalsOf(parts: Part[], teamId: string): PresentedRun['load'] {
  const totals = new Map<string, PresentedRun['load'][number]>();
  for (const { order, lines } of parts) {
    for (const line of lines) {
      const { quantity = 0, weightKg = 0 } = totals.get(line.variantId) ?? {};
      totals.set(line.variantId, {
        ...line,
        teamName: order.teamId === teamId ? null : order.team.name,
        quantity: quantity + line.quantity,
        weightKg: weightKg + line.weightKg,
      });
    }
  }
  const keyOf = (total: PresentedRun['load'][number]): string =>
    [total.teamName, total.beerName, total.format].join('\n');
  return [...totals.values()].sort(
    (a, b) => Number(Boolean(a.teamName)) - Number(Boolean(b.teamName)) || keyOf(a).localeCompare(keyOf(b), 'en-GB'),
  );
}

/** Empties belong to the brewery that filled them, so a hub collects only from its own client, and a drop-off has none. */
function clientIdOf({ kind, clientId, order, groupOrder }: StopRecord, teamId: string): string | null {
  if (kind === 'hub_drop_off') return null;
  return clientId ?? (order ?? groupOrder?.orders.find((part) => part.teamId === teamId))?.clientId ?? null;
}

function presentStop(stop: LoadedStop, teamId: string, held: Map<string, Empties>): PresentedRun['stops'][number] {
  const { kind, order, groupOrder, parts } = stop;
  const clientId = clientIdOf(stop, teamId);
  const destination = destinationOf(stop);
  // A brewery that is no longer the hub keeps only the buyer's name, and a drop-off's hub may now be another.
  const removed = stop.status === 'removed' && {
    name: kind === 'hub_drop_off' ? `the drop-off of order ${order?.number}` : destination.name,
    address: null,
    phone: null,
    instructions: null,
  };
  const notAtHub = parts.filter(({ order: part }) => (part.teamId === teamId ? !isSold(part) : !part.receivedAt));
  return {
    ...stop,
    ...destination,
    ...removed,
    clientId,
    orders: parts.map(({ order: { id, number, team }, lines }) => ({ id, number, teamName: team.name, lines })),
    dueDate: groupOrder?.deliveryDate ?? order?.groupOrder?.dropOffDate ?? order?.deliveryDate ?? null,
    waitingOn: groupOrder && stop.status === 'pending' ? notAtHub.map((part) => part.order.team.name) : [],
    emptiesHeld: clientId ? (held.get(clientId) ?? NO_EMPTIES) : null,
    emptiesCollected: { kegs: stop.kegsCollected, casks: stop.casksCollected },
    hasPhoto: stop.photo !== null,
  };
}

export async function presentRun(run: RunRecord): Promise<PresentedRun> {
  const { teamId, linkExpiresAt } = run;
  const stops = stopsOf(run);
  const onVan = stops.filter(isInLoad).flatMap(({ parts }) => parts);
  const held = await emptiesToCollect(
    db(),
    stops.flatMap((stop) => clientIdOf(stop, teamId) ?? []),
    onVan.map(({ order }) => order.id),
  );
  return {
    ...presentRunSummary(run, stops),
    toDispatch: onVan.filter(({ order }) => order.teamId === teamId && order.dispatchStatus === 'waiting').length,
    linkExpiresAt: linkExpiresAt && linkExpiresAt > now() ? linkExpiresAt : null,
    stops: stops.map((stop) => presentStop(stop, teamId, held)),
    load: totalsOf(onVan, teamId),
  };
}

export async function viewRun(runId: string): Promise<z.input<typeof runReply>> {
  return { run: await presentRun(await loadRun(runId)) };
}
