import { z } from 'zod';
import { teamMember } from '#lib/accounts/access.ts';
import { db } from '#lib/core/db.ts';
import { id } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { pageOf, pageWindow, paging, toPage } from '#lib/core/paging.ts';
import { accountRequest } from './schemas.ts';
import { waitingAt } from './waiting.ts';

export const listAccountRequests = defineOperation({
  route: 'GET /account-requests',
  summary: 'List the buyers who are waiting to hear if they can have credit terms, longest first',
  access: teamMember,
  input: z.object({ teamId: id, ...paging }),
  output: pageOf(accountRequest),
  async run({ input, team }) {
    const where = waitingAt(team.id);
    const [total, rows] = await Promise.all([
      db().accountRequest.count({ where }),
      db().accountRequest.findMany({
        where,
        include: { user: { select: { name: true, email: true } } },
        orderBy: [{ createdAt: 'asc' }, { id: 'asc' }],
        ...pageWindow(input),
      }),
    ]);
    const logins = await db().clientLogin.findMany({
      where: { teamId: team.id, userId: { in: rows.map((row) => row.userId) } },
      include: { client: true },
    });
    const clientOf = new Map(logins.map(({ userId, client }) => [userId, client]));
    const results = rows.map((row) => ({ ...row, client: clientOf.get(row.userId) ?? null }));
    return toPage(input, total, results);
  },
});
