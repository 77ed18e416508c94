import { z } from 'zod';
import { dateOf } from '#lib/assistant/days.ts';
import { bullets, escapeMarkdown, link } from '#lib/assistant/markdown.ts';
import { db } from '#lib/core/db.ts';
import { fieldError } from '#lib/core/errors.ts';
import { formatDay, plural } from '#lib/core/format.ts';
import { getRun, listRuns } from '#lib/runs/find-runs.ts';
import { listUnplannedStops } from '#lib/runs/list-unplanned.ts';
import type { Run, Stop } from '#lib/runs/schemas.ts';
import { formatWeight, KIND_LABELS, stopTotal, vanAndDriver } from '#lib/runs/vocabulary.ts';
import { goodsOf } from './orders.ts';
import { defineTool, performInTeam } from './tool.ts';

const MAX_RUNS = 5;
const MAX_LISTED = 25;
const MAX_GOODS_LENGTH = 300;

const shownStops = ({ stops }: Run): Stop[] => stops.filter(({ status }) => status !== 'removed').slice(0, MAX_LISTED);

function stopLine({ kind, name, orders, status }: Stop): string {
  const remarks = [KIND_LABELS[kind]?.toLowerCase(), status !== 'pending' && status].filter(Boolean).join(', ');
  const goods = goodsOf({ lines: orders.flatMap(({ lines }) => lines) });
  const cut = goods.length > MAX_GOODS_LENGTH ? `${goods.slice(0, MAX_GOODS_LENGTH).toWellFormed()}…` : goods;
  return `${name}${remarks && ` (${remarks})`}${cut && `: ${cut}`}`;
}

const more = (total: number, shown: number): string[] => (total > shown ? [`and ${total - shown} more`] : []);

function sayRun(run: Run): string {
  const lines = shownStops(run).map((stop) => escapeMarkdown(stopLine(stop)));
  const facts = `${plural(stopTotal(run), 'stop')}, about ${formatWeight(run.weightKg)}, ${run.status}`;
  return `**${link(vanAndDriver(run), `/runs/${run.id}`)}**: ${facts}\n\n${bullets([...lines, ...more(stopTotal(run), lines.length)])}`;
}

export const readDeliveries = defineTool({
  description:
    "Say what goes out on one day: each van's run with its stops, beer and weight, and what is due but on no run.",
  activity: 'Looking at the runs',
  input: z.object({
    day: z
      .string()
      .trim()
      .max(20)
      .describe('today, tomorrow, a weekday such as thursday (the next one), or YYYY-MM-DD'),
  }),
  async run({ day }, context) {
    const teamId = context.team.id;
    const date = dateOf(day, context.team.timeZone);
    if (!date) throw fieldError('day', 'Name a day: today, tomorrow, a weekday, or a date such as 2026-12-24.');
    const [listed, unplanned, due] = await Promise.all([
      performInTeam(context, listRuns, { teamId, from: date, to: date, direction: 'asc', pageSize: MAX_RUNS }),
      performInTeam(context, listUnplannedStops, { teamId, date }),
      db().order.findMany({
        where: {
          teamId,
          deliveryDate: date,
          dispatchStatus: 'waiting',
          OR: [{ status: 'review' }, { soldAt: { not: null }, deliveryMethod: 'collection' }],
        },
        select: { id: true, number: true, businessName: true, status: true },
        orderBy: { number: 'asc' },
        take: 2 * MAX_LISTED,
      }),
    ]);
    const runs = await Promise.all(
      listed.results.map(async ({ id }) => (await performInTeam(context, getRun, { runId: id })).run),
    );
    const waiting = unplanned.stops
      .slice(0, MAX_LISTED)
      .map(({ number, name, kind, weightKg }) =>
        [`#${number} ${name}`, KIND_LABELS[kind]?.toLowerCase(), formatWeight(weightKg)].filter(Boolean).join(', '),
      );
    const toAccept = due.filter(({ status }) => status === 'review');
    const toCollect = due.filter(({ status }) => status !== 'review');
    const brief = ({ number, businessName }: (typeof due)[number]): string => `#${number} ${businessName}`;
    const linked = (order: (typeof due)[number]): string => link(brief(order), `/orders/${order.id}`);
    const section = (title: string, lines: string[]): string[] =>
      lines.length > 0 ? [`**${title}**\n\n${bullets(lines)}`] : [];
    const parts = [
      ...runs.map(sayRun),
      ...(listed.total > runs.length ? [link(`And ${plural(listed.total - runs.length, 'more run')}`, '/runs')] : []),
      ...section(link('Due, but on no run yet', '/runs'), [
        ...waiting.map(escapeMarkdown),
        ...more(unplanned.total, waiting.length),
      ]),
      ...section('Due, but not accepted yet', toAccept.map(linked)),
      ...section('To be collected from the brewery', toCollect.map(linked)),
    ];
    return {
      result: {
        day: formatDay(date),
        runCount: listed.total,
        runs: runs.map((run) => ({
          van: vanAndDriver(run),
          status: run.status,
          weightKg: run.weightKg,
          limitKg: run.van?.maxLoadKg,
          stopCount: stopTotal(run),
          stops: shownStops(run).map(stopLine),
          page: `/runs/${run.id}`,
        })),
        dueButOnNoRun: { count: unplanned.total, first: waiting, page: '/runs' },
        dueButNotAccepted: toAccept.map(brief),
        collectedFromTheBrewery: toCollect.map(brief),
      },
      say:
        parts.length > 0
          ? [`On ${formatDay(date)}:`, ...parts].join('\n\n')
          : `Nothing is due to go out on ${formatDay(date)}.`,
    };
  },
});
