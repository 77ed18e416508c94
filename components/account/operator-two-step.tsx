'use client';

import { useOptimistic, type ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { Card } from '#components/ui/card.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { SwitchField } from '#components/ui/toggle-field.tsx';
import { useAction } from '#components/ui/use-action.ts';
import { api } from '#lib/api/client.ts';

export function StaffTwoStepSwitch({ isOn, editable }: { isOn: boolean; editable: boolean }): ReactNode {
  const [shown, show] = useOptimistic(isOn);
  const { run } = useAction(
    (requireStaffTwoStep: boolean) => {
      show(requireStaffTwoStep);
      return api.updatePlatformSettings({ requireStaffTwoStep });
    },
    { success: 'Saved' },
  );
  return (
    <Card className="mb-6 p-4">
      <SwitchField
        name="requireStaffTwoStep"
        label="Require two-step sign-in of operators and support staff"
        hint="Anyone without it can still sign in, but sees nothing of the platform until they turn it on. Turn on your own first."
        checked={shown}
        disabled={!editable}
        onChange={({ target }) => run(target.checked)}
      />
    </Card>
  );
}

export function TurnOffUserTwoStep({ userId, name }: { userId: string; name: string }): ReactNode {
  return (
    <ConfirmDialog
      danger
      title={`Turn off two-step sign-in for ${name}?`}
      description="This is for someone who has lost both their phone and their recovery codes. Whoever asks may have broken into their email, so first phone a number that you already hold."
      trigger={<Button variant="secondary">Turn off two-step sign-in</Button>}
      confirmLabel="Turn it off"
      onConfirm={() => api.turnOffUserTwoStep({ userId })}
    />
  );
}
