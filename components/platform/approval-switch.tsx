'use client';

import { useOptimistic, type ReactNode } from 'react';
import { Card } from '#components/ui/card.tsx';
import { SwitchField } from '#components/ui/toggle-field.tsx';
import { useAction } from '#components/ui/use-action.ts';
import { api } from '#lib/api/client.ts';

export function ApprovalSwitch({ isOn, editable }: { isOn: boolean; editable: boolean }): ReactNode {
  const [shown, show] = useOptimistic(isOn);
  const { run } = useAction(
    (approveBreweries: boolean) => {
      show(approveBreweries);
      return api.updatePlatformSettings({ approveBreweries });
    },
    { success: 'Saved' },
  );
  return (
    <Card className="mb-6 p-4">
      <SwitchField
        name="approveBreweries"
        label="Approve new breweries"
        hint="While this is on, a new brewery cannot trade until an operator approves it. Turning it off approves none of those that are waiting."
        checked={shown}
        disabled={!editable}
        onChange={({ target }) => run(target.checked)}
      />
    </Card>
  );
}
