import { z } from 'zod';
import { withoutApiTokens, teamOwner } from '#lib/accounts/access.ts';
import { db } from '#lib/core/db.ts';
import { id, time } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { pageOf, pageWindow, paging, toPage } from '#lib/core/paging.ts';
import { TurnStatus } from '#prisma/client/enums.ts';
import { TOOLS } from './tools/toolbox.ts';
import type { LoggedCall } from './turns/turn.ts';

const entry = z.object({
  id: z.string(),
  createdAt: time,
  userName: z.string(),
  status: z.enum(TurnStatus),
  model: z.string().nullable(),
  inputTokens: z.int(),
  outputTokens: z.int(),
  toolCalls: z.array(
    z.object({
      name: z.string(),
      activity: z.string(),
      input: z.string(),
      outcome: z.enum(['done', 'asked', 'declined', 'refused']),
    }),
  ),
});

export type LogEntry = z.output<typeof entry>;

export const listAssistantLog = defineOperation({
  route: 'GET /ai/log',
  summary: "List the tokens and tool calls of a team's assistant turns, newest first",
  description: 'What was said stays private to whoever said it.',
  access: withoutApiTokens(teamOwner),
  input: z.object({ teamId: id, ...paging }),
  output: pageOf(entry),
  async run({ input, team }) {
    const where = { session: { teamId: team.id } };
    const [total, rows] = await Promise.all([
      db().assistantTurn.count({ where }),
      db().assistantTurn.findMany({
        where,
        omit: { transcript: true },
        include: { session: { select: { user: { select: { name: true } } } } },
        orderBy: { id: 'desc' },
        ...pageWindow(input),
      }),
    ]);
    const entries = rows.map((row) => ({
      ...row,
      userName: row.session.user.name,
      toolCalls: (row.toolCalls as LoggedCall[]).map((call) => ({
        ...call,
        activity: TOOLS.get(call.name)?.activity ?? 'Trying something that it cannot do',
      })),
    }));
    return toPage(input, total, entries);
  },
});
