import type { ReactNode } from 'react';
import { Card } from '#components/ui/card.tsx';
import { Link } from '#components/ui/link.tsx';
import { Section } from '#components/ui/section.tsx';
import { Timeline } from '#components/ui/timeline.tsx';
import { listPlatformAuditLog } from '#lib/accounts/list-audit-log.ts';
import { load } from '#lib/api/pages.ts';
import { formatDateTime } from '#lib/core/format.ts';
import { canOperate } from './can-operate.ts';
import { NoteForm } from './note-form.tsx';

/** What operators have decided and noted about one brewery or user. */
export async function NotesAndHistory({ subjectId }: { subjectId: string }): Promise<ReactNode> {
  const [isOperator, { results, total }] = await Promise.all([canOperate(), load(listPlatformAuditLog, { subjectId })]);
  const items = results.map(({ topic, summary, actorName, at }) => ({
    title: <span className="font-normal wrap-anywhere whitespace-pre-line">{summary}</span>,
    description: `${actorName}, ${formatDateTime(at)}`,
    tone: topic === 'notes' ? ('neutral' as const) : ('accent' as const),
  }));
  return (
    <Section title="Notes and history" description="Only the platform’s staff can read these.">
      <Card className="space-y-5 text-sm">
        {isOperator && <NoteForm subjectId={subjectId} />}
        {total === 0 ? (
          <p className="text-muted">Nothing has been noted or decided yet.</p>
        ) : (
          <Timeline items={items} />
        )}
        {total > results.length && (
          <Link href={`/platform/audit-log?subjectId=${subjectId}`} className="link">
            See all {total}
          </Link>
        )}
      </Card>
    </Section>
  );
}
