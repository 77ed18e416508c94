import { z } from 'zod';
import { audit } from '#lib/core/audit.ts';
import { DAY, fromNow, now } from '#lib/core/clock.ts';
import { db } from '#lib/core/db.ts';
import { AppError, fieldError, notFound } from '#lib/core/errors.ts';
import { id, line, time } from '#lib/core/fields.ts';
import { defineOperation, noContent } from '#lib/core/operation.ts';
import { pageOf, pageWindow, paging, toPage } from '#lib/core/paging.ts';
import { sha256 } from '#lib/core/text.ts';
import { SCOPES } from '#lib/core/token-scopes.ts';
import type { Prisma } from '#prisma/client/client.ts';
import { withoutApiTokens, ofOwningTeam, teamManager } from './access.ts';
import { canManage, ROLE_NAMES } from './roles.ts';
import { memberRole, user } from './schemas.ts';
import { randomToken } from './sessions.ts';
import { withStaffLock, requireAuthorityOver } from './staff-lock.ts';

const MAX_API_TOKENS = 50;
const MAX_YEARS = 100;

const apiToken = z
  .object({
    id: z.string(),
    name: z.string(),
    role: memberRole.describe('Read-only while its creator is'),
    scopes: z.array(z.string()).nullable().describe('Null when only its role limits it'),
    expiresAt: time.nullable(),
    expired: z.boolean(),
    lastFour: z.string(),
    createdBy: user,
    createdAt: time,
    lastUsedAt: time.nullable().describe('To within five minutes'),
  })
  .meta({ id: 'ApiToken' });

export type ApiToken = z.output<typeof apiToken>;

const include = { creator: { include: { user: true } } } satisfies Prisma.ApiTokenInclude;

function present(row: Prisma.ApiTokenGetPayload<{ include: typeof include }>): z.input<typeof apiToken> {
  return {
    ...row,
    role: canManage(row.creator) ? row.role : 'member',
    scopes: row.scopes.length > 0 ? row.scopes : null,
    expired: row.expiresAt !== null && row.expiresAt <= now(),
    createdBy: row.creator.user,
  };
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

const newToken = z.object({
  teamId: id,
  name: line(60),
  role: memberRole.exclude(['owner']).default('member'),
  scopes: z
    .array(z.enum(SCOPES))
    .min(1, 'Choose at least one thing that the token may use.')
    .max(SCOPES.length)
    .nullish()
    .describe('Left out, it may do all that its role allows. A `write` scope also reads, and needs the role `admin`'),
  expiresAt: z.iso
    .datetime({ offset: true, error: 'Must be a time such as 2027-06-30T12:00:00Z.' })
    .nullish()
    .describe('Left out, it does not expire'),
});

function requireUsable({ role, scopes, expiresAt }: z.output<typeof newToken>): void {
  if (role === 'member' && scopes?.some((scope) => scope.endsWith(':write'))) {
    throw fieldError(
      'scopes',
      'A read-only token cannot change anything. Give it the admin role, or only scopes that read.',
    );
  }
  if (expiresAt && (new Date(expiresAt) <= now() || new Date(expiresAt) > fromNow(MAX_YEARS * 366 * DAY))) {
    throw fieldError('expiresAt', `Must be in the future, and at most ${MAX_YEARS} years away.`);
  }
}

export const createApiToken = defineOperation({
  route: 'POST /api-tokens',
  summary: 'Create an API token for a team',
  description:
    '`secret` is given this once. It works for this team alone, with this role, until it expires or is revoked, or its ' +
    'creator leaves the team or changes their password. It cannot manage staff, tokens or passwords, buy, or change billing.',
  status: 201,
  access: withoutApiTokens(teamManager),
  input: newToken,
  output: z.object({ apiToken, secret: z.string() }),
  run: ({ input, ...grant }) =>
    withStaffLock(grant, async (tx, self) => {
      const { teamId, name, role, expiresAt } = input;
      const scopes = [...new Set(input.scopes)];
      requireUsable(input);
      requireAuthorityOver(self, role);
      if ((await tx.apiToken.count({ where: { creator: { teamId } } })) >= MAX_API_TOKENS) {
        throw new AppError('limit_reached', `A team can have at most ${MAX_API_TOKENS} API tokens. Revoke one first.`);
      }
      const secret = randomToken('bwt');
      const row = await tx.apiToken.create({
        data: {
          name,
          role,
          scopes,
          expiresAt: expiresAt ? new Date(expiresAt) : null,
          hash: sha256(secret),
          lastFour: secret.slice(-4),
          creatorId: self.id,
          createdAt: now(),
        },
        include,
      });
      await audit(tx, teamId, 'keys', `Created the API token “${name}” (${[ROLE_NAMES[role], ...scopes].join(', ')})`);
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
