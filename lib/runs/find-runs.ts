import { z } from 'zod';
import { teamMember } from '#lib/accounts/access.ts';
import { dayOf } from '#lib/core/calendar.ts';
import { now } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { calendarDate, id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { listFields, pageOf, pageWindow, paging, toPage } from '#lib/core/paging.ts';
import { runReader } from './access.ts';
import { presentRunSummary, viewRun } from './present.ts';
import { runParts } from './run-record.ts';
import { runReply, runSummary } from './schemas.ts';

export const listRuns = defineOperation({
  route: 'GET /runs',
  summary: "List a brewery's runs, by day",
  access: teamMember,
  input: z.object({
    teamId: id,
    ...paging,
    direction: listFields.direction.describe('The latest first, unless `when` is `upcoming`'),
    when: z.enum(['upcoming', 'past']).optional().describe('Today counts as upcoming'),
    from: calendarDate.optional(),
    to: calendarDate.optional(),
  }),
  output: pageOf(runSummary),
  async run({ input, team }) {
    const { when, from, to, direction = when === 'upcoming' ? 'asc' : 'desc' } = input;
    const today = dayOf(now(), team.timeZone);
    const where = {
      teamId: team.id,
      date: { gte: from, lte: to },
      AND: when && { date: when === 'upcoming' ? { gte: today } : { lt: today } },
    };
    const orderBy = [{ date: direction }, { id: direction }];
    const [total, runs] = await Promise.all([
      db().run.count({ where }),
      db().run.findMany({ where, orderBy, include: runParts, ...pageWindow(input) }),
    ]);
    return toPage(
      input,
      total,
      runs.map((run) => presentRunSummary(run)),
    );
  },
});

export const getRun = defineOperation({
  route: 'GET /runs/:runId',
  summary: 'Get a run, with its stops and its load',
  access: runReader,
  input: z.object({ runId: id }),
  output: runReply,
  run: ({ input }) => viewRun(input.runId),
});
