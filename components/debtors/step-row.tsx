'use client';

import { useState, type ReactNode } from 'react';
import { Badge } from '#components/ui/badge.tsx';
import { Button } from '#components/ui/button.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { TextAreaField, TextField } from '#components/ui/field.tsx';
import { readNumber } from '#components/ui/form-data.ts';
import { toast } from '#components/ui/toast.ts';
import { SwitchField } from '#components/ui/toggle-field.tsx';
import { api } from '#lib/api/client.ts';
import { plural } from '#lib/core/format.ts';
import type { ReminderSettings } from '#lib/debtors/reminders/reminder-settings.ts';
import { STAGE_NAMES, STEP_LIMITS, type Step } from '#lib/debtors/reminders/steps.ts';
import { ReminderPreview } from './reminder-preview.tsx';

interface StepRowProps {
  teamId: string;
  step: Step;
  settings: ReminderSettings;
  today: string;
  editable: boolean;
}

function whenOf({ stage, days }: Step): string {
  return days === 0
    ? 'On the due date'
    : `${plural(days, 'day')} ${stage === 'before' ? 'before' : 'after'} the due date`;
}

function StepDialog({ teamId, step, ...preview }: Omit<StepRowProps, 'editable'>): ReactNode {
  const [draft, setDraft] = useState(step);
  const name = STAGE_NAMES[step.stage];

  async function save(data: FormData): Promise<void> {
    await api.updateReminderSettings({ teamId, steps: [{ ...draft, days: readNumber(data, 'steps.0.days') }] });
    toast.success('Reminder saved');
  }

  return (
    <ConfirmDialog
      trigger={
        <Button variant="secondary" size="sm" aria-label={`Edit: ${name}`}>
          Edit
        </Button>
      }
      onOpenChange={(isOpen) => isOpen && setDraft(step)}
      size="xl"
      title={name}
      confirmLabel="Save"
      onConfirm={save}
    >
      <div className="grid grid-cols-1 gap-6 md:grid-cols-2">
        <div className="space-y-4">
          <SwitchField
            label="Send this one"
            checked={draft.isOn}
            onChange={({ target }) => setDraft({ ...draft, isOn: target.checked })}
          />
          <TextField
            name="steps.0.days"
            label={step.stage === 'before' ? 'Before the due date' : 'After the due date'}
            suffix="days"
            inputMode="numeric"
            maxLength={3}
            required
            defaultValue={step.days}
            onChange={({ target }) => setDraft({ ...draft, days: Math.trunc(Number(target.value)) })}
          />
          <TextField
            name="steps.0.subject"
            label="Subject"
            maxLength={STEP_LIMITS.subject}
            required
            value={draft.subject}
            onChange={({ target }) => setDraft({ ...draft, subject: target.value })}
          />
          <TextAreaField
            name="steps.0.message"
            label="Message"
            hint="{contact}, {client}, {brewery} and {total} are filled in. The invoices and how to pay follow it."
            rows={9}
            maxLength={STEP_LIMITS.message}
            required
            value={draft.message}
            onChange={({ target }) => setDraft({ ...draft, message: target.value })}
          />
        </div>
        <ReminderPreview step={draft} {...preview} />
      </div>
    </ConfirmDialog>
  );
}

export function StepRow({ editable, ...props }: StepRowProps): ReactNode {
  const { step } = props;
  return (
    <li className="flex items-start gap-4 p-4 text-sm sm:px-5">
      <div className="min-w-0 grow">
        <p className="flex flex-wrap items-center gap-x-2">
          <span className="font-medium">{STAGE_NAMES[step.stage]}</span>
          {step.isOn ? <span className="text-muted">{whenOf(step)}</span> : <Badge>Off</Badge>}
        </p>
        <p className="mt-1 wrap-anywhere text-muted">“{step.subject}”</p>
        {!editable && <p className="mt-2 wrap-anywhere whitespace-pre-line text-muted">{step.message}</p>}
      </div>
      {editable && <StepDialog {...props} />}
    </li>
  );
}
