import { z } from 'zod';
import { db } from '#lib/core/db.ts';
import { id, time } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { listFields, pageOf, pageWindow, toPage, type Page } from '#lib/core/paging.ts';
import { searchFilters } from '#lib/core/search/filters.ts';
import { ofTeam, type Source } from '#lib/core/search/read-search.ts';
import { Prisma } from '#prisma/client/client.ts';
import { AuditTopic } from '#prisma/client/enums.ts';
import { platformStaff, teamOwner } from './access.ts';

const topic = z.enum(AuditTopic);

const auditEntry = z
  .object({
    id: z.string(),
    topic,
    summary: z.string(),
    actorName: z.string(),
    actorEmail: z.string().nullable().describe("For an API token, its creator's"),
    at: time,
  })
  .meta({ id: 'AuditEntry' });

export type AuditEntry = z.output<typeof auditEntry>;

const auditQuery = z.object({ ...listFields, topic: topic.optional() });

/** `scope` and `source` name the same entries, for the list and for its search. */
async function findEntries(
  scope: Prisma.AuditEntryWhereInput,
  source: Source,
  query: z.output<typeof auditQuery>,
): Promise<Page<z.input<typeof auditEntry>>> {
  const where = { ...scope, topic: query.topic, AND: await searchFilters(query.search, { ...source, newestBy: 'at' }) };
  const direction = query.direction ?? 'desc';
  const [total, entries] = await Promise.all([
    db().auditEntry.count({ where }),
    db().auditEntry.findMany({ where, orderBy: [{ at: direction }, { id: direction }], ...pageWindow(query) }),
  ]);
  return toPage(query, total, entries);
}

export const listAuditLog = defineOperation({
  route: 'GET /audit-log',
  summary: "List who changed a team's prices, stock, terms, staff, keys and money",
  access: teamOwner,
  input: z.object({ teamId: id, ...auditQuery.shape }),
  output: pageOf(auditEntry),
  run: ({ input, team }) => findEntries({ teamId: team.id }, ofTeam('AuditEntry', team.id), input),
});

const OPERATORS_LOG: Source = {
  table: 'AuditEntry',
  where: Prisma.sql`s."teamId" = ANY(ARRAY(SELECT id FROM "Team" WHERE role = 'su'))`,
};

export const listPlatformAuditLog = defineOperation({
  route: 'GET /platform/audit-log',
  summary: "List what the platform's operators did, and their notes",
  access: platformStaff,
  input: auditQuery.extend({ subjectId: id.optional().describe('Only what is about this brewery or user') }),
  output: pageOf(auditEntry),
  run: ({ input }) => findEntries({ team: { role: 'su' }, subjectId: input.subjectId }, OPERATORS_LOG, input),
});
