import { z } from 'zod';
import { audit } from '#lib/core/audit.ts';
import { now } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { AppError, notFound } from '#lib/core/errors.ts';
import { id, line, time } from '#lib/core/fields.ts';
import { defineOperation, noContent } from '#lib/core/operation.ts';
import { pageOf, pageWindow, paging, toPage } from '#lib/core/paging.ts';
import { sha256 } from '#lib/core/text.ts';
import type { Prisma } from '#prisma/client/client.ts';
import { withoutApiTokens, ofOwningTeam, teamManager } from './access.ts';
import { canManage, ROLE_NAMES } from './roles.ts';
import { memberRole, user } from './schemas.ts';
import { randomToken } from './sessions.ts';
import { withStaffLock, requireAuthorityOver } from './staff-lock.ts';

const MAX_API_TOKENS = 50;

const apiToken = z
  .object({
    id: z.string(),
    name: z.string(),
    role: memberRole.describe('Read-only while its creator is'),
    lastFour: z.string(),
    createdBy: user,
    createdAt: time,
    lastUsedAt: time.nullable().describe('To within five minutes'),
  })
  .meta({ id: 'ApiToken' });

export type ApiToken = z.output<typeof apiToken>;

const include = { creator: { include: { user: true } } } satisfies Prisma.ApiTokenInclude;

function present(row: Prisma.ApiTokenGetPayload<{ include: typeof include }>): z.input<typeof apiToken> {
  return { ...row, role: canManage(row.creator) ? row.role : 'member', createdBy: row.creator.user };
}

export const listApiTokens = defineOperation({
  route: 'GET /api-tokens',
  summary: "List a team's API tokens",
  access: withoutApiTokens(teamManager),
  input: z.object({ teamId: id, ...paging }),
  output: pageOf(apiToken),
  async run({ input, team }) {
    const where = { creator: { teamId: team.id } };
    const [total, rows] = await Promise.all([
      db().apiToken.count({ where }),
      db().apiToken.findMany({ where, include, orderBy: { id: 'desc' }, ...pageWindow(input) }),
    ]);
    return toPage(input, total, rows.map(present));
  },
});

export const createApiToken = defineOperation({
  route: 'POST /api-tokens',
  summary: 'Create an API token for a team',
  description:
    '`secret` is given this once. It works for this team alone, with this role, until it is revoked or its creator ' +
    'leaves the team or changes their password. It cannot manage staff, tokens or passwords, or buy.',
  status: 201,
  access: withoutApiTokens(teamManager),
  input: z.object({ teamId: id, name: line(60), role: memberRole.exclude(['owner']).default('member') }),
  output: z.object({ apiToken, secret: z.string() }),
  run: ({ input: { teamId, name, role }, ...grant }) =>
    withStaffLock(grant, async (tx, self) => {
      requireAuthorityOver(self, role);
      if ((await tx.apiToken.count({ where: { creator: { teamId } } })) >= MAX_API_TOKENS) {
        throw new AppError('limit_reached', `A team can have at most ${MAX_API_TOKENS} API tokens. Revoke one first.`);
      }
      const secret = randomToken('bwt');
      const row = await tx.apiToken.create({
        data: { name, role, hash: sha256(secret), lastFour: secret.slice(-4), creatorId: self.id, createdAt: now() },
        include,
      });
      await audit(tx, teamId, 'keys', `Created the API token “${name}” (${ROLE_NAMES[role]})`);
      return { apiToken: present(row), secret };
    }),
});

export const revokeApiToken = defineOperation({
  route: 'DELETE /api-tokens/:apiTokenId',
  summary: 'Revoke an API token',
  status: 204,
  access: withoutApiTokens(
    ofOwningTeam('manager', 'API token', ({ apiTokenId }: { apiTokenId: string }) =>
      db().membership.findFirst({ where: { apiTokens: { some: { id: apiTokenId } } } }),
    ),
  ),
  input: z.object({ apiTokenId: id }),
  output: noContent,
  run: ({ input, ...grant }) =>
    withStaffLock(grant, async (tx, { teamId }) => {
      const where = { id: input.apiTokenId };
      const token = await tx.apiToken.findUnique({ where });
      if (!token) throw notFound('API token');
      await tx.apiToken.delete({ where });
      await audit(tx, teamId, 'keys', `Revoked the API token “${token.name}”`);
    }),
});
