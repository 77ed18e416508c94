import type { Actor, ActorTeam } from '#lib/core/caller.ts';
import { fromNow, MINUTE, now } from '#lib/core/clock.ts';
import { db, runSql } from '#lib/core/db.ts';
import { selectList } from '#lib/core/select-list.ts';
import { sha256 } from '#lib/core/text.ts';
import { Prisma, type Membership, type Session, type Team, type User } from '#prisma/client/client.ts';
import { canManage } from './roles.ts';
import { applyStaffRule } from './two-step/staff-rule.ts';

const TEAM_FIELDS = selectList<ActorTeam, { t: Team; m: Membership }>({
  id: 't.id',
  slug: 't.slug',
  name: 't.name',
  colour: 't.colour',
  timeZone: 't.timeZone',
  role: 'm.role',
  teamRole: 't.role',
});

const LAST_USED_UPDATE_INTERVAL = 5 * MINUTE;

type ActorRow = Pick<Actor, 'id' | 'email' | 'name' | 'apiTokenId' | 'teams'> & { sessionId: string; lastUsedAt: Date };

const ACTOR_FIELDS = selectList<ActorRow, { u: User; s: Session }>({
  sessionId: 's.id',
  lastUsedAt: 's.lastUsedAt',
  id: 'u.id',
  email: 'u.email',
  name: 'u.name',
  apiTokenId: Prisma.sql`NULL`,
  teams: Prisma.sql`array_to_json(ARRAY(SELECT team FROM (
    SELECT ${TEAM_FIELDS} FROM "Membership" m JOIN "Team" t ON t.id = m."teamId" WHERE m."userId" = u.id ORDER BY m.id
  ) team))`,
});

// This is nearly always a single query, because every signed-in request starts with it.
async function actorWhere(session: Prisma.Sql): Promise<Actor | null> {
  const [row] = await runSql<ActorRow[]>(Prisma.sql`
    SELECT ${ACTOR_FIELDS}
    FROM "Session" s JOIN "User" u ON u.id = s."userId"
    WHERE s.id = ${session} AND s."expiresAt" > ${now()}`);
  if (!row) return null;
  const { lastUsedAt, ...actor } = row;
  if (lastUsedAt < fromNow(-LAST_USED_UPDATE_INTERVAL)) {
    await db().session.updateMany({ where: { id: actor.sessionId }, data: { lastUsedAt: now() } });
  }
  return applyStaffRule(actor);
}

export function actorForSession(sessionId: string): Promise<Actor | null> {
  return actorWhere(Prisma.sql`${sessionId}::uuid`);
}

/** A token can do no more than its creator now can, and has none of the platform team's powers. */
async function actorForApiToken(secret: string): Promise<Actor | null> {
  const token = await db().apiToken.findUnique({
    where: { hash: sha256(secret) },
    include: { creator: { include: { user: true, team: true } } },
  });
  if (!token || token.creator.user.suspendedAt) return null;
  if (token.expiresAt && token.expiresAt <= now()) return null;
  if (!token.lastUsedAt || token.lastUsedAt < fromNow(-LAST_USED_UPDATE_INTERVAL)) {
    await db().apiToken.updateMany({ where: { id: token.id }, data: { lastUsedAt: now() } });
  }
  const { user, team } = token.creator;
  const { id, slug, name, colour, timeZone } = team;
  const role = canManage(token.creator) ? token.role : 'member';
  return {
    id: user.id,
    email: user.email,
    name: `${token.name} (API token)`,
    apiTokenId: token.id,
    scopes: token.scopes,
    teams: [{ id, slug, name, colour, timeZone, role, teamRole: 'brewery' }],
  };
}

export function actorForBearerToken(token: string): Promise<Actor | null> {
  if (token.startsWith('bwt_')) return actorForApiToken(token);
  return actorWhere(Prisma.sql`(
    SELECT "sessionId" FROM "SessionToken" WHERE hash = ${sha256(token)} AND kind = 'access' AND "expiresAt" > ${now()}
  )`);
}
