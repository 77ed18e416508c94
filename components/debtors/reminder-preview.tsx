import type { ReactNode } from 'react';
import { MailBody } from '#components/outbox/mail-body.tsx';
import { addDays } from '#lib/core/calendar.ts';
import type { ReminderSettings } from '#lib/debtors/reminders/reminder-settings.ts';
import { STEP_LIMITS, type Step } from '#lib/debtors/reminders/steps.ts';
import { writeReminder } from '#lib/debtors/reminders/write-reminder.ts';

interface ReminderPreviewProps {
  step: Step;
  settings: ReminderSettings;
  today: string;
}

/** Writes a step's email as it would be sent, to an invented client. */
export function ReminderPreview({ step, settings: { sender, takesCards }, today }: ReminderPreviewProps): ReactNode {
  const days = Math.min(step.days || 0, STEP_LIMITS.daysAfter);
  const mail = writeReminder(step, {
    sender,
    today,
    client: 'The Red Lion',
    contact: 'Sam Taylor',
    invoices: [
      { number: 'INV-00042', dueDate: addDays(today, step.stage === 'before' ? days : -days), openMinor: 28_800 },
    ],
    repayments: [],
    creditMinor: 0,
    payPath: takesCards ? '/pay' : null,
  });
  return (
    <figure className="min-w-0">
      <figcaption className="mb-1.5 text-sm font-medium">Preview</figcaption>
      <MailBody
        mail={{ ...mail, attachments: [{ name: 'INV-00042.pdf' }] }}
        className="rounded-lg border bg-canvas p-4 text-sm"
      />
    </figure>
  );
}
