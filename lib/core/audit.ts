import type { AuditTopic } from '#prisma/client/enums.ts';
import { now } from './clock.ts';
import type { Transaction } from './db.ts';
import { actingActor } from './request-context.ts';

async function write(
  tx: Transaction,
  place: { teamId: string; topic: AuditTopic; subjectId?: string },
  summaries: string[],
): Promise<void> {
  if (summaries.length === 0) return;
  const actor = actingActor();
  const by = { actorName: actor?.name ?? 'Brewski', actorEmail: actor?.email };
  await tx.auditEntry.createMany({ data: summaries.map((summary) => ({ ...place, summary, at: now(), ...by })) });
}

/** Writes sentences to a team's audit log, in the name of whoever is running the current operation. */
export function audit(tx: Transaction, teamId: string, topic: AuditTopic, ...summaries: string[]): Promise<void> {
  return write(tx, { teamId, topic }, summaries);
}

/** This says how the audit log names each watched field of a record, and how it shows the field's value. */
export type Watched<Row> = {
  [Field in keyof Row]?: [label: string, show?: (value: NonNullable<Row[Field]>) => string];
};

/** Writes a sentence for each watched field that differs, such as "Changed the minimum order from £50.00 to £75.00". */
export function describeChanges<Row>(watched: Watched<Row>, before: Row, after: Row, subject?: string): string[] {
  return (Object.keys(watched) as (keyof Row)[]).flatMap((field) => {
    const [label, show = String] = watched[field] ?? [];
    if (before[field] === after[field]) return [];
    const [from, to] = [before[field], after[field]].map((value) =>
      value === null || value === undefined ? 'none' : show(value),
    );
    return [`Changed ${label}${subject ? ` of ${subject}` : ''} from ${from} to ${to}`];
  });
}

/**
 * Writes to the operators' audit log, which is that of their own team. `subjectId` names the brewery or user that the
 * action was about, so that it shows in their history.
 */
export async function auditPlatform(
  tx: Transaction,
  about: AuditTopic | { topic: AuditTopic; subjectId: string },
  ...summaries: string[]
): Promise<void> {
  const team = actingActor()?.teams.find(({ teamRole }) => teamRole === 'su');
  if (team) await write(tx, { teamId: team.id, ...(typeof about === 'string' ? { topic: about } : about) }, summaries);
}
