'use client';

import { Send } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useState, type ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { Card } from '#components/ui/card.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { TextAreaField } from '#components/ui/field.tsx';
import { Form, SubmitButton } from '#components/ui/form.tsx';
import { Notice } from '#components/ui/notice.tsx';
import { Section } from '#components/ui/section.tsx';
import { toast } from '#components/ui/toast.ts';
import { useAction } from '#components/ui/use-action.ts';
import { api } from '#lib/api/client.ts';
import { plural } from '#lib/core/format.ts';
import type { WeeklyListView } from '#lib/weekly-list/manage-list.ts';
import { MAX_NOTE } from '#lib/weekly-list/vocabulary.ts';
import { audienceInWords, type Reader } from './describe.ts';

function noteHint(
  { note, isNoteSent, repeatsNote, weekday, takesPayments }: WeeklyListView,
  isEdited: boolean,
): string {
  if (isEdited) return 'Not saved yet. Sending it, or a test, saves it too.';
  if (note && isNoteSent)
    return `This note has gone out already.${weekday && !repeatsNote ? ' Until you change it, a scheduled list goes without it.' : ''}`;
  return `It goes above the beers, as plain text.${takesPayments ? '' : ' Web addresses are broken up until you set up card payments.'}`;
}

interface ListComposerProps {
  list: WeeklyListView;
  reader: Reader;
  editable: boolean;
}

export function ListComposer({ list, reader, editable }: ListComposerProps): ReactNode {
  const { teamId } = reader;
  const router = useRouter();
  const [note, setNote] = useState(list.note ?? '');
  const people = Math.min(list.audience.clients + list.audience.followers, list.maxRecipients);
  // What is on the screen is always saved first, so that it is what goes.
  const saveNote = (): Promise<unknown> => api.updateWeeklyList({ teamId, note });

  async function save(): Promise<void> {
    await saveNote();
    toast.success('Note saved');
    router.refresh();
  }

  const test = useAction(async () => {
    await saveNote();
    toast.success(`Test sent to ${(await api.testWeeklyList(reader)).to}`);
  });

  async function send(): Promise<void> {
    await saveNote();
    await api.sendWeeklyList({ teamId });
    toast.success('Your list is on its way');
  }

  return (
    <Section title="This week">
      <Card className="space-y-4">
        <Form onSubmit={save} className="gap-3">
          <TextAreaField
            name="note"
            label="Your note"
            optional
            rows={5}
            maxLength={MAX_NOTE}
            readOnly={!editable}
            placeholder={editable ? 'What is new, what is nearly gone, and when the van is out' : undefined}
            hint={noteHint(list, note.trim() !== (list.note ?? ''))}
            value={note}
            onChange={({ target }) => setNote(target.value)}
          />
          {editable && (
            <SubmitButton variant="secondary" size="sm" className="self-start">
              Save note
            </SubmitButton>
          )}
        </Form>
        <p className="border-t pt-4 text-sm text-muted">
          {audienceInWords(list)} You have {plural(list.sendsLeft, 'send')} left this week.
        </p>
        {list.obstacle && <Notice tone="neutral">It cannot go just now. {list.obstacle}</Notice>}
        {editable && (
          <div className="flex flex-col gap-2 sm:flex-row sm:justify-end">
            <Button variant="secondary" pending={test.pending} onClick={() => test.run()}>
              Send me a test
            </Button>
            <ConfirmDialog
              title="Send the list now?"
              description={`${audienceInWords(list)} Each gets the prices and stock of the moment that theirs goes.`}
              confirmLabel={`Send ${plural(people, 'email')}`}
              onConfirm={send}
              trigger={
                <Button disabled={list.obstacle !== null}>
                  <Send aria-hidden /> Send now
                </Button>
              }
            >
              <p className="line-clamp-6 rounded-lg bg-sunken px-3 py-2 text-sm wrap-anywhere whitespace-pre-line">
                {note.trim() || 'It has no note.'}
              </p>
            </ConfirmDialog>
          </div>
        )}
      </Card>
    </Section>
  );
}
