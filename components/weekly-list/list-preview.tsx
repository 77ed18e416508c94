import { Beer, FileText } from 'lucide-react';
import type { ReactNode } from 'react';
import { MailBody } from '#components/outbox/mail-body.tsx';
import { buttonClass } from '#components/ui/button.tsx';
import { Card } from '#components/ui/card.tsx';
import { EmptyState } from '#components/ui/empty-state.tsx';
import { Link } from '#components/ui/link.tsx';
import { queryHref } from '#components/ui/query-href.ts';
import { Section } from '#components/ui/section.tsx';
import type { OutputOf } from '#lib/core/operation.ts';
import type { previewWeeklyList } from '#lib/weekly-list/preview-list.ts';
import type { Reader } from './describe.ts';
import { ListAsText } from './list-as-text.tsx';
import { ReaderPicker } from './reader-picker.tsx';

interface ListPreviewProps {
  preview: OutputOf<typeof previewWeeklyList>;
  reader: Reader;
}

export function ListPreview({ preview: { clientName, subject, content, text }, reader }: ListPreviewProps): ReactNode {
  if (!content.sections?.length) {
    return (
      <Section title="Preview">
        <EmptyState
          icon={<Beer />}
          title="Nothing to list"
          description="A beer is on the list when it is published and in stock."
          action={
            <Link href="/beers" className={buttonClass({ variant: 'secondary' })}>
              Go to your beers
            </Link>
          }
        />
      </Section>
    );
  }
  return (
    <Section title="Preview">
      <Card flush className="overflow-visible">
        <div className="space-y-3 border-b p-4">
          <ReaderPicker teamId={reader.teamId} clientName={clientName} />
          <div className="flex flex-wrap gap-2">
            <a
              href={queryHref('/api/weekly-list/pdf', {}, { ...reader })}
              target="_blank"
              className={buttonClass({ variant: 'secondary', size: 'sm' })}
            >
              <FileText aria-hidden /> Open as a PDF
            </a>
            <ListAsText text={text} />
          </div>
        </div>
        <div
          role="region"
          aria-label="The email"
          tabIndex={0}
          className="max-h-[32rem] overflow-y-auto -outline-offset-2"
        >
          <p className="px-5 pt-4 text-sm wrap-anywhere text-muted">Subject: {subject}</p>
          <MailBody mail={content} className="p-5 text-sm" />
        </div>
      </Card>
    </Section>
  );
}
