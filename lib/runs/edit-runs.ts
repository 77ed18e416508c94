import { z } from 'zod';
import { teamManager } from '#lib/accounts/access.ts';
import { now } from '#lib/core/clock.ts';
import { transaction, type Transaction } from '#lib/core/db.ts';
import { AppError, fieldError, notFound } from '#lib/core/errors.ts';
import { calendarDate, id, optionalLine } from '#lib/core/fields.ts';
import { defineOperation, noContent } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import { runManager } from './access.ts';
import { linkExpiryFor } from './driver/link.ts';
import { moveDays, withDayMoves } from './move-days.ts';
import { planStops, wantedStops } from './plan-stops.ts';
import { viewRun } from './present.ts';
import { hasLeft, withLockedRun } from './run-record.ts';
import { runReply, runWithRefusals } from './schemas.ts';
import { MAX_RUNS_A_DAY } from './vocabulary.ts';

const runFields = z.object({ date: calendarDate, vanId: id.nullable().optional(), driverName: optionalLine(60) });

/** The van is locked so that it cannot be removed before the run points at it. */
async function requireOwnVan(tx: Transaction, teamId: string, vanId: string | null | undefined): Promise<void> {
  if (!vanId) return;
  const found =
    await tx.$executeRaw`SELECT 1 FROM "Van" WHERE id = ${vanId}::uuid AND "teamId" = ${teamId}::uuid FOR KEY SHARE`;
  if (!found) throw fieldError('vanId', 'You have no such van.');
}

async function requireRoomOn(tx: Transaction, teamId: string, date: string): Promise<void> {
  if ((await tx.run.count({ where: { teamId, date } })) >= MAX_RUNS_A_DAY)
    throw fieldError('date', `A day can have at most ${MAX_RUNS_A_DAY} runs.`, 'limit_reached');
}

export const createRun = defineOperation({
  route: 'POST /runs',
  summary: 'Plan a run: one van’s stops on one day',
  description: 'Its stops start sorted by postcode. 409 for an order that cannot be sent, or is on another run.',
  status: 201,
  access: teamManager,
  rateLimit: [RATES.runChanges],
  input: runFields.extend({ teamId: id, ...wantedStops.shape, moveDays }),
  output: runWithRefusals,
  async run({ input, actor }) {
    const { teamId, date, vanId, driverName } = input;
    const { runId, refused } = await withDayMoves(actor, input.moveDays, (move) =>
      transaction(async (tx) => {
        await requireOwnVan(tx, teamId, vanId);
        await requireRoomOn(tx, teamId, date);
        const run = await tx.run.create({ data: { teamId, date, vanId, driverName, createdAt: now() } });
        const left = await planStops(tx, run, input);
        await move(tx, run);
        return { runId: run.id, refused: left };
      }),
    );
    return { ...(await viewRun(runId)), refused };
  },
});

export const updateRun = defineOperation({
  route: 'PATCH /runs/:runId',
  summary: "Change a run's day, van or driver",
  description: 'Its day cannot change once the van has left.',
  access: runManager,
  rateLimit: [RATES.runChanges],
  input: runFields.partial().extend({ runId: id, moveDays }),
  output: runReply,
  async run({ input: { runId, moveDays: movesOrders, ...changes }, actor, team }) {
    await withDayMoves(actor, movesOrders, (move) =>
      withLockedRun(runId, async (tx, run) => {
        const { date = run.date, vanId } = changes;
        const isMoved = date !== run.date;
        if (isMoved && hasLeft(run, await tx.runStop.findMany({ where: { runId } })))
          throw fieldError('date', 'The van has left, so its day cannot change.', 'wrong_state');
        if (isMoved) await requireRoomOn(tx, team.id, date);
        await requireOwnVan(tx, team.id, vanId);
        const keepsLink = isMoved && run.linkExpiresAt !== null && run.linkExpiresAt > now();
        const linkExpiresAt = keepsLink ? linkExpiryFor(date, team.timeZone) : undefined;
        const updated = await tx.run.update({ where: { id: runId }, data: { ...changes, linkExpiresAt } });
        await move(tx, updated);
      }),
    );
    return viewRun(runId);
  },
});

export const deleteRun = defineOperation({
  route: 'DELETE /runs/:runId',
  summary: 'Delete a run that has not left',
  description: 'Its orders go back to be planned, and its driver’s link stops working.',
  status: 204,
  access: runManager,
  input: z.object({ runId: id }),
  output: noContent,
  run: ({ input: { runId } }) =>
    withLockedRun(runId, async (tx, run) => {
      if (hasLeft(run, await tx.runStop.findMany({ where: { runId } })))
        throw new AppError('wrong_state', 'The van has left, so this run is the record of its deliveries.');
      await tx.run.delete({ where: { id: runId } });
    }),
});

export const addRunStops = defineOperation({
  route: 'POST /runs/:runId/stops',
  summary: 'Add orders, group orders or calls for empties to a run',
  description:
    'They are sorted in by postcode, or go last if the stops have been put in another order. 409 for an order that ' +
    'cannot be sent, or is on another run. Repeating the request is harmless.',
  access: runManager,
  rateLimit: [RATES.runChanges],
  input: wantedStops.extend({ runId: id, moveDays }),
  output: runWithRefusals,
  async run({ input, actor }) {
    const refused = await withDayMoves(actor, input.moveDays, (move) =>
      withLockedRun(input.runId, async (tx, run) => {
        const left = await planStops(tx, run, input);
        await move(tx, run, input.orderIds);
        return left;
      }),
    );
    return { ...(await viewRun(input.runId)), refused };
  },
});

export const removeRunStop = defineOperation({
  route: 'DELETE /runs/:runId/stops/:stopId',
  summary: 'Take a stop off a run',
  description: 'Its order goes back to be planned. Beer that has left on the van is recorded as `failed` instead.',
  access: runManager,
  input: z.object({ runId: id, stopId: id }),
  output: runReply,
  async run({ input: { runId, stopId } }) {
    await withLockedRun(runId, async (tx, run) => {
      const stop = await tx.runStop.findFirst({ where: { id: stopId, runId }, include: { order: true } });
      if (!stop) throw notFound('stop');
      if (stop.status === 'done' || stop.status === 'failed')
        throw new AppError('wrong_state', 'That stop has been made, so it stays on the run.');
      if (run.dispatchedAt && stop.status === 'pending' && stop.order?.dispatchStatus === 'dispatched') {
        throw new AppError(
          'wrong_state',
          `Order ${stop.order.number} has been dispatched. Mark it as not delivered, which puts its beer back in stock.`,
        );
      }
      await tx.runStop.delete({ where: { id: stopId } });
    });
    return viewRun(runId);
  },
});
