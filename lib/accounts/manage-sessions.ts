import { z } from 'zod';
import { now } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { notFound } from '#lib/core/errors.ts';
import { id, time } from '#lib/core/fields.ts';
import { defineOperation, noContent } from '#lib/core/operation.ts';
import { pageOf, pageWindow, paging, toPage } from '#lib/core/paging.ts';
import { signedIn } from './access.ts';
import { endSessionsBut } from './sessions.ts';

const session = z
  .object({
    id: z.string(),
    userAgent: z.string().nullable().describe('What the browser or program called itself when it signed in'),
    isCurrent: z.boolean().describe('It made this request'),
    createdAt: time,
    lastUsedAt: time.describe('To within 5 minutes'),
  })
  .meta({ id: 'SignInSession' });

export type SignInSession = z.output<typeof session>;

export const listSessions = defineOperation({
  route: 'GET /me/sessions',
  summary: 'List where you are signed in, the last used first',
  access: signedIn,
  input: z.object(paging),
  output: pageOf(session),
  async run({ input, actor }) {
    const where = { userId: actor.id, expiresAt: { gt: now() } };
    const [total, sessions] = await Promise.all([
      db().session.count({ where }),
      db().session.findMany({ where, orderBy: [{ lastUsedAt: 'desc' }, { id: 'asc' }], ...pageWindow(input) }),
    ]);
    const results = sessions.map((one) => ({ ...one, isCurrent: one.id === actor.sessionId }));
    return toPage(input, total, results);
  },
});

export const endSession = defineOperation({
  route: 'DELETE /me/sessions/:sessionId',
  summary: 'End one of your sign-ins',
  status: 204,
  access: signedIn,
  input: z.object({ sessionId: id }),
  output: noContent,
  async run({ input, actor }) {
    const { count } = await db().session.deleteMany({ where: { id: input.sessionId, userId: actor.id } });
    if (count === 0) throw notFound('sign-in');
  },
});

export const endOtherSessions = defineOperation({
  route: 'POST /me/sessions/end-others',
  summary: 'End all of your sign-ins but this one',
  description: 'API tokens carry on.',
  access: signedIn,
  input: z.object({}),
  output: z.object({ ended: z.int() }),
  run: async ({ actor }) => ({ ended: await endSessionsBut(db(), actor) }),
});
