import type { Transaction } from '#lib/core/db.ts';
import { CLIENT_EMAIL } from '#lib/orders/client/contact.ts';
import { Prisma, type MailingRecipient } from '#prisma/client/client.ts';

const { sql } = Prisma;

type Recipient = Pick<MailingRecipient, 'emailHash' | 'clientId' | 'userId'> & { email: string };

/** Selects every address of a client or a follower. A follower who orders for a client comes with that client. */
function addresses(teamId: string, clients: Prisma.Sql = sql`true`, followers: Prisma.Sql = sql`true`): Prisma.Sql {
  return sql`
    SELECT *, encode(sha256(convert_to(email, 'UTF8')), 'hex') AS "emailHash" FROM (
      SELECT ${CLIENT_EMAIL} AS email, c.id AS "clientId", NULL::uuid AS "userId", c."lastOrderAt"
      FROM "Client" c WHERE c."teamId" = ${teamId}::uuid AND c."archivedAt" IS NULL AND ${clients}
      UNION ALL
      SELECT u.email, c.id, u.id, c."lastOrderAt"
      FROM "Follow" f JOIN "User" u ON u.id = f."userId"
      LEFT JOIN "ClientLogin" l ON l."userId" = u.id AND l."teamId" = f."teamId" LEFT JOIN "Client" c ON c.id = l."clientId"
      WHERE f."teamId" = ${teamId}::uuid AND u."emailVerifiedAt" IS NOT NULL AND u."suspendedAt" IS NULL
        AND c."archivedAt" IS NULL AND ${followers}
    ) everyone WHERE email IS NOT NULL`;
}

const hasOptedOut = (teamId: string): Prisma.Sql =>
  sql`EXISTS (SELECT FROM "ListOptOut" o WHERE o."teamId" = ${teamId}::uuid AND o."emailHash" = a."emailHash")`;

/** An address that is there twice has a client's prices if it can, and then those of the client that ordered last. */
const eachOnce = (teamId: string): Prisma.Sql => sql`
  SELECT DISTINCT ON (email) * FROM (${addresses(teamId)}) a
  ORDER BY email, "clientId" IS NULL, "userId" IS NULL, "lastOrderAt" DESC NULLS LAST, "clientId"`;

/** Lists who would get the list now, those who ordered most recently first. */
export function listRecipients(tx: Transaction, teamId: string, limit: number): Promise<Omit<Recipient, 'email'>[]> {
  return tx.$queryRaw`
    SELECT "emailHash", "clientId", "userId" FROM (${eachOnce(teamId)}) a WHERE NOT ${hasOptedOut(teamId)}
    ORDER BY "lastOrderAt" DESC NULLS LAST, "clientId", "userId" LIMIT ${limit}`;
}

type Audience = Record<'clients' | 'followers' | 'optedOut' | 'withoutEmail', number>;

export async function countAudience(tx: Transaction, teamId: string): Promise<Audience> {
  const [audience] = await tx.$queryRaw<[Audience]>`
    SELECT count(*) FILTER (WHERE NOT "isOut" AND "clientId" IS NOT NULL)::int AS clients,
      count(*) FILTER (WHERE NOT "isOut" AND "clientId" IS NULL)::int AS followers,
      count(*) FILTER (WHERE "isOut")::int AS "optedOut",
      (
        SELECT count(*) FROM "Client" c WHERE c."teamId" = ${teamId}::uuid AND c."archivedAt" IS NULL AND ${CLIENT_EMAIL} IS NULL
      )::int AS "withoutEmail"
    FROM (SELECT "clientId", ${hasOptedOut(teamId)} AS "isOut" FROM (${eachOnce(teamId)}) a) marked`;
  return audience;
}

/** Finds a planned recipient again. It gives null if they have since been archived, changed address, unfollowed or opted out. */
export async function findRecipient(tx: Transaction, teamId: string, row: MailingRecipient): Promise<Recipient | null> {
  const theirs = addresses(teamId, sql`c.id = ${row.clientId}::uuid`, sql`u.id = ${row.userId}::uuid`);
  const [recipient] = await tx.$queryRaw<Recipient[]>`
    SELECT email, "emailHash", "clientId", "userId" FROM (${theirs}) a
    WHERE "emailHash" = ${row.emailHash} AND NOT ${hasOptedOut(teamId)} ORDER BY "clientId" LIMIT 1`;
  return recipient ?? null;
}
