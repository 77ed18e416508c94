import { addDays, dayOf } from '#lib/core/calendar.ts';
import { DAY, HOUR, now, setClockOffset } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { acceptOrder } from '#lib/orders/accept-order.ts';
import { moveDeliveryDay } from '#lib/orders/move-delivery-day.ts';
import { dispatchRun } from '#lib/runs/dispatch-run.ts';
import { createRun } from '#lib/runs/edit-runs.ts';
import { recordRunStop } from '#lib/runs/record-stop.ts';
import { createVan } from '#lib/runs/vans.ts';
import { ownerOf, type Act } from './act-as.ts';
import { buy, mixedLines } from './buy.ts';
import { BUYERS } from './buyers.ts';

/** Has some of the demo's buyers order from Lantern for a day, and accepts. */
async function ordersFor(act: Act, deliveryDate: string, buyers: number[]): Promise<string[]> {
  const orderIds: string[] = [];
  for (const [index, buyer] of BUYERS.entries()) {
    if (!buyers.includes(index)) continue;
    for (const { id: orderId } of await buy(buyer, await mixedLines(['lantern'], 3 * index))) {
      await act(acceptOrder, { orderId });
      await act(moveDeliveryDay, { orderId, deliveryDate });
      orderIds.push(orderId);
    }
  }
  return orderIds;
}

/** Gives Lantern a run that is on the road today, and one to load tomorrow. */
export async function seedRuns(): Promise<void> {
  const { id: teamId, timeZone } = await db().team.findUniqueOrThrow({ where: { slug: 'lantern' } });
  if (await db().van.count({ where: { teamId } })) return;
  const act = await ownerOf('lantern');
  const today = dayOf(now(), timeZone);
  const tomorrow = addDays(today, 1);
  const { van } = await act(createVan, { teamId, name: 'Transit', maxLoadKg: 1100 });
  await act(createVan, { teamId, name: 'Berlingo', maxLoadKg: 600 });
  const crew = { teamId, vanId: van.id, driverName: 'Danny' };
  const lapsed = await db().client.findFirst({ where: { teamId, name: BUYERS[4]?.businessName } });
  const emptiesCalls = lapsed ? [{ clientId: lapsed.id, instructions: 'They are stacked in the yard.' }] : [];
  try {
    setClockOffset(-1.5 * DAY);
    const { run } = await act(createRun, { ...crew, date: today, orderIds: await ordersFor(act, today, [1, 2, 5]) });
    await act(createRun, { ...crew, date: tomorrow, orderIds: await ordersFor(act, tomorrow, [0, 3]), emptiesCalls });
    setClockOffset(-2 * HOUR);
    await act(dispatchRun, { runId: run.id });
    setClockOffset(-HOUR / 2);
    const first = { runId: run.id, stopId: run.stops[0]?.id ?? '', idempotencyKey: 'demo' };
    await act(recordRunStop, { ...first, status: 'done', receivedBy: 'Martin', casks: 1 });
  } finally {
    setClockOffset(0);
  }
}
