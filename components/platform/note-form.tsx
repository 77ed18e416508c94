'use client';

import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { TextAreaField } from '#components/ui/field.tsx';
import { readText } from '#components/ui/form-data.ts';
import { Form, FormActions, SubmitButton } from '#components/ui/form.tsx';
import { api } from '#lib/api/client.ts';

export function NoteForm({ subjectId }: { subjectId: string }): ReactNode {
  const router = useRouter();

  async function add(data: FormData): Promise<void> {
    await api.addOperatorNote({ subjectId, text: readText(data, 'text') });
    router.refresh();
  }

  return (
    <Form onSubmit={add} resetOnSuccess className="gap-1">
      <TextAreaField name="text" label="New note" maxLength={2000} required />
      <FormActions>
        <SubmitButton variant="secondary">Add note</SubmitButton>
      </FormActions>
    </Form>
  );
}
