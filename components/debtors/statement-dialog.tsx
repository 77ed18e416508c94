'use client';

import { Download } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button, buttonClass } from '#components/ui/button.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { Dialog } from '#components/ui/dialog.tsx';
import { TextField } from '#components/ui/field.tsx';
import { toast } from '#components/ui/toast.ts';
import { api } from '#lib/api/client.ts';
import { statementHref, usualPeriod } from './statement-link.ts';

interface StatementDialogProps {
  client: { id: string; name: string };
  today: string;
  /** Left out when it can only be downloaded. */
  emailTo?: string;
}

export function StatementDialog({ client, today, emailTo }: StatementDialogProps): ReactNode {
  const [period, setPeriod] = useState(usualPeriod(today));
  const isValid = period.from >= '1970' && period.from <= period.to && period.to <= today;

  async function send(): Promise<void> {
    await api.sendStatement({ clientId: client.id, ...period });
    toast.success(`A statement is on its way to ${client.name}`);
  }

  const dayField = (name: 'from' | 'to', label: string, min: string): ReactNode => (
    <TextField
      {...{ name, label, min }}
      type="date"
      max={today}
      required
      value={period[name]}
      onChange={({ target }) => setPeriod({ ...period, [name]: target.value })}
    />
  );
  const dialog = {
    title: `Statement for ${client.name}`,
    description: `Every invoice, credit and payment in the period, with what was owed at its end.${emailTo ? ` An email goes to ${emailTo}.` : ''}`,
    trigger: (
      <Button variant="secondary" size="sm">
        Statement
      </Button>
    ),
    children: (
      <div className="space-y-4">
        <div className="grid grid-cols-2 gap-3">
          {dayField('from', 'From', '1970-01-01')}
          {dayField('to', 'To', period.from)}
        </div>
        {isValid ? (
          <a href={statementHref(client.id, period)} target="_blank" className={buttonClass({ variant: 'secondary' })}>
            <Download aria-hidden />
            Open the PDF
          </a>
        ) : (
          <p className="text-sm text-muted">Choose a first day and a last, up to today.</p>
        )}
      </div>
    ),
  };
  return emailTo ? (
    <ConfirmDialog {...dialog} confirmLabel="Email statement" onConfirm={send} />
  ) : (
    <Dialog size="sm" {...dialog} />
  );
}
