import { z } from 'zod';
import { withoutApiTokens, requireTeam, teamMember, type TeamGrant } from '#lib/accounts/access.ts';
import { DAY, fromNow, now, SECOND } from '#lib/core/clock.ts';
import { config } from '#lib/core/config.ts';
import { db } from '#lib/core/db.ts';
import { AppError, notFound } from '#lib/core/errors.ts';
import { id } from '#lib/core/fields.ts';
import { defineJob } from '#lib/core/jobs.ts';
import { defineOperation, noContent, requireActor, type Access } from '#lib/core/operation.ts';
import { RATES } from '#lib/core/rates.ts';
import type { AssistantSession } from '#prisma/client/client.ts';
import { ConfirmationStatus, TurnStatus } from '#prisma/client/enums.ts';
import { closeAbandonedTurn, waitUntilIdle } from './turns/lock.ts';

const TURNS_SHOWN = 100;
const KEPT_FOR = 90 * DAY;

export function ofOwnChat<Needs>(
  record: string,
  find: (input: Needs) => Promise<AssistantSession | null>,
): Access<Needs, TeamGrant & { sessionId: string }> {
  return {
    who: 'Whoever started the chat, while they are in its team',
    needsSignIn: true,
    async grant(caller, input) {
      const actor = requireActor(caller);
      const session = await find(input);
      if (!session) throw notFound(record);
      if (session.userId !== actor.id) throw new AppError('forbidden', "That is someone else's chat.");
      return { actor, team: requireTeam(actor, session.teamId, 'member'), sessionId: session.id };
    },
  };
}

export const chatOwner = ofOwnChat('chat', ({ sessionId }: { sessionId: string }) =>
  db().assistantSession.findUnique({ where: { id: sessionId } }),
);

const card = z.object({
  id: z.string(),
  summary: z.string(),
  label: z.string(),
  status: z.enum([...Object.values(ConfirmationStatus), 'expired']),
});
const turn = z.object({
  id: z.string(),
  text: z.string(),
  reply: z.string(),
  status: z.enum(TurnStatus),
  confirmations: z.array(card),
});
const session = z
  .object({
    id: z.string(),
    teamId: z.string(),
    hasModel: z.boolean(),
    turns: z.array(turn).describe(`The latest ${TURNS_SHOWN}, oldest first`),
  })
  .meta({ id: 'AssistantSession' });

export type Card = z.output<typeof card>;
export type PastTurn = z.output<typeof turn>;

export const createAssistantSession = defineOperation({
  route: 'POST /ai/sessions',
  summary: 'Start a chat with the assistant',
  status: 201,
  access: withoutApiTokens(teamMember),
  rateLimit: [RATES.assistantChats],
  input: z.object({ teamId: id }),
  output: z.object({ session }),
  async run({ actor, team }) {
    const row = await db().assistantSession.create({ data: { teamId: team.id, userId: actor.id, createdAt: now() } });
    return { session: { ...row, hasModel: config().model !== null, turns: [] } };
  },
});

export const getAssistantSession = defineOperation({
  route: 'GET /ai/sessions/:sessionId',
  summary: 'Get a chat, with its history',
  access: chatOwner,
  input: z.object({ sessionId: id }),
  output: z.object({ session }),
  async run({ sessionId, team }) {
    await closeAbandonedTurn(sessionId);
    const rows = await db().assistantTurn.findMany({
      where: { sessionId },
      omit: { transcript: true },
      include: { confirmations: { orderBy: { id: 'asc' } } },
      orderBy: { id: 'desc' },
      take: TURNS_SHOWN,
    });
    const turns = rows.toReversed().map((row) => ({
      ...row,
      confirmations: row.confirmations.map((one) =>
        one.status === 'waiting' && one.expiresAt <= now() ? { ...one, status: 'expired' as const } : one,
      ),
    }));
    return { session: { id: sessionId, teamId: team.id, hasModel: config().model !== null, turns } };
  },
});

export const stopAssistant = defineOperation({
  route: 'POST /ai/sessions/:sessionId/stop',
  summary: 'Stop the turn that is being answered',
  description: 'Its stream still ends in `complete`. Hanging up on the stream stops the turn too.',
  status: 204,
  access: chatOwner,
  input: z.object({ sessionId: id }),
  output: noContent,
  async run({ sessionId }) {
    await db().assistantTurn.updateMany({ where: { sessionId, status: 'running' }, data: { stopRequested: true } });
    await waitUntilIdle(sessionId, 5 * SECOND);
  },
});

export const pruneAssistantChats = defineJob({
  name: 'prune-assistant-chats',
  schedule: '23 3 * * *',
  payload: z.object({}),
  async run() {
    const createdAt = { lt: fromNow(-KEPT_FOR) };
    await db().assistantTurn.deleteMany({ where: { createdAt } });
    await db().assistantSession.deleteMany({ where: { createdAt, turns: { none: {} } } });
  },
});
