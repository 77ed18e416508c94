import { z } from 'zod';
import { db } from '#lib/core/db.ts';
import { id, time } from '#lib/core/fields.ts';
import { defineOperation } from '#lib/core/operation.ts';
import { listFields, pageOf, pageWindow, toPage } from '#lib/core/paging.ts';
import { searchFilters } from '#lib/core/search/filters.ts';
import { ofTeam } from '#lib/core/search/read-search.ts';
import { AuditTopic } from '#prisma/client/enums.ts';
import { teamOwner } from './access.ts';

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

export const listAuditLog = defineOperation({
  route: 'GET /audit-log',
  summary: "List who changed a team's prices, stock, terms, staff, keys and money",
  access: teamOwner,
  input: z.object({ teamId: id, ...listFields, topic: topic.optional() }),
  output: pageOf(auditEntry),
  async run({ input, team }) {
    const AND = await searchFilters(input.search, { ...ofTeam('AuditEntry', team.id), newestBy: 'at' });
    const where = { teamId: team.id, topic: input.topic, AND };
    const direction = input.direction ?? 'desc';
    const [total, entries] = await Promise.all([
      db().auditEntry.count({ where }),
      db().auditEntry.findMany({ where, orderBy: [{ at: direction }, { id: direction }], ...pageWindow(input) }),
    ]);
    return toPage(input, total, entries);
  },
});
