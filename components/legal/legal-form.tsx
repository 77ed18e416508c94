'use client';

import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { Card } from '#components/ui/card.tsx';
import { TextAreaField } from '#components/ui/field.tsx';
import { readText } from '#components/ui/form-data.ts';
import { Form, FormActions, SubmitButton } from '#components/ui/form.tsx';
import { Link } from '#components/ui/link.tsx';
import { Section } from '#components/ui/section.tsx';
import { toast } from '#components/ui/toast.ts';
import { LEGAL_TITLES } from '#lib/accounts/legal-titles.ts';
import { api } from '#lib/api/client.ts';
import { formatDate } from '#lib/core/format.ts';
import type { LegalDocument } from '#lib/legal/documents.ts';

interface LegalFormProps {
  kind: LegalDocument['kind'];
  current: LegalDocument | undefined;
  editable: boolean;
}

export function LegalForm({ kind, current, editable }: LegalFormProps): ReactNode {
  const router = useRouter();
  const title = LEGAL_TITLES[kind];
  const replaces = current?.version ?? 0;

  async function publish(data: FormData): Promise<void> {
    const { document } = await api.publishLegalDocument({ kind, body: readText(data, 'body'), replaces });
    toast.success(document.version === replaces ? 'Nothing has changed' : `Version ${document.version} is published`);
    router.refresh();
  }

  const state = current ? (
    <>
      <Link href={`/legal/${kind}`} className="link">
        Version {current.version}
      </Link>
      , published on {formatDate(current.publishedAt)}.
    </>
  ) : (
    'Not published, so nothing links to it.'
  );

  return (
    <Section split title={title} description={state}>
      <Card>
        <Form onSubmit={publish}>
          <TextAreaField
            name="body"
            label={title}
            hideLabel
            hint="Markdown: start a heading with ##, and a list’s item with -."
            rows={kind === 'contact' ? 5 : 12}
            defaultValue={current?.body}
            readOnly={!editable}
            required
          />
          {editable && (
            <FormActions>
              <SubmitButton>
                Publish version {replaces + 1}
                <span className="sr-only"> of the {title.toLowerCase()}</span>
              </SubmitButton>
            </FormActions>
          )}
        </Form>
      </Card>
    </Section>
  );
}
