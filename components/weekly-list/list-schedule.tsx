'use client';

import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { Card } from '#components/ui/card.tsx';
import { SelectField, TextField } from '#components/ui/field.tsx';
import { readCheckbox, readText } from '#components/ui/form-data.ts';
import { Form, SubmitButton } from '#components/ui/form.tsx';
import { Section } from '#components/ui/section.tsx';
import { toast } from '#components/ui/toast.ts';
import { CheckboxField } from '#components/ui/toggle-field.tsx';
import { api } from '#lib/api/client.ts';
import { dayOf } from '#lib/core/calendar.ts';
import { shortDay, WEEKDAYS } from '#lib/delivery/words.ts';
import type { WeeklyListView } from '#lib/weekly-list/manage-list.ts';

const DAYS = [
  { value: '0', label: 'Never' },
  ...WEEKDAYS.map((day, index) => ({ value: String(index + 1), label: `Every ${day}` })),
];

interface ListScheduleProps {
  teamId: string;
  list: WeeklyListView;
  editable: boolean;
}

export function ListSchedule({ teamId, list, editable }: ListScheduleProps): ReactNode {
  const router = useRouter();

  async function save(data: FormData): Promise<void> {
    await api.updateWeeklyList({
      teamId,
      weekday: Number(readText(data, 'weekday')) || null,
      time: readText(data, 'time'),
      repeatsNote: readCheckbox(data, 'repeatsNote'),
    });
    toast.success('Schedule saved');
    router.refresh();
  }

  const description = list.nextAt
    ? `The next goes on ${shortDay(dayOf(new Date(list.nextAt), list.timeZone))} at ${list.time}, unless nothing is in stock.`
    : 'It goes only when you send it.';
  return (
    <Section title="Schedule" description={description}>
      <Card>
        <Form onSubmit={save}>
          <fieldset disabled={!editable} className="grid grid-cols-[minmax(0,1fr)_9rem] gap-4">
            <SelectField
              name="weekday"
              label="Send it by itself"
              options={DAYS}
              defaultValue={String(list.weekday ?? 0)}
            />
            <TextField name="time" label="At" type="time" required defaultValue={list.time} />
            <CheckboxField
              name="repeatsNote"
              label="Repeat my note every week"
              defaultChecked={list.repeatsNote}
              className="col-span-full"
            />
          </fieldset>
          {editable && (
            <SubmitButton variant="secondary" size="sm" className="self-start">
              Save schedule
            </SubmitButton>
          )}
        </Form>
      </Card>
    </Section>
  );
}
