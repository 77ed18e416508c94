'use client';

import { useState, type ReactNode } from 'react';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { SwitchField } from '#components/ui/toggle-field.tsx';
import { useAction } from '#components/ui/use-action.ts';
import { api } from '#lib/api/client.ts';

interface SendingSwitchProps {
  teamId: string;
  field: 'sendsReminders' | 'sendsStatements';
  /** What is sent, such as "reminders". */
  what: string;
  hint: string;
  /** What turning them on will set off. */
  warning: string;
  isOn: boolean;
  disabled: boolean;
}

/** Turning it on writes to clients, so it asks first. Turning it off does not. */
export function SendingSwitch({ teamId, field, what, warning, isOn, ...toggle }: SendingSwitchProps): ReactNode {
  const [isAsking, setAsking] = useState(false);
  const turn = (value: boolean): Promise<unknown> => api.updateReminderSettings({ teamId, [field]: value });
  const turnOff = useAction(() => turn(false), { success: `No more ${what} will go by themselves` });
  return (
    <>
      <SwitchField
        {...toggle}
        label={`Send ${what}`}
        checked={isOn && !turnOff.pending}
        onChange={() => (isOn ? turnOff.run() : setAsking(true))}
      />
      <ConfirmDialog
        open={isAsking}
        onOpenChange={setAsking}
        title={`Turn ${what} on?`}
        description={warning}
        confirmLabel="Turn on"
        onConfirm={() => turn(true)}
      />
    </>
  );
}
