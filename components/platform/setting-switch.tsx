'use client';

import { useOptimistic, type ReactNode } from 'react';
import { Card } from '#components/ui/card.tsx';
import { SwitchField } from '#components/ui/toggle-field.tsx';
import { useAction } from '#components/ui/use-action.ts';
import { api } from '#lib/api/client.ts';

const SWITCHES = {
  approveBreweries: {
    label: 'Approve new breweries',
    hint: 'While this is on, a new brewery cannot trade until an operator approves it. Turning it off approves none of those that are waiting.',
  },
  requireStaffTwoStep: {
    label: 'Require two-step sign-in of operators and support staff',
    hint: 'Anyone without it can still sign in, but sees nothing of the platform until they turn it on. Turn on your own first.',
  },
};

interface SettingSwitchProps {
  setting: keyof typeof SWITCHES;
  isOn: boolean;
  editable: boolean;
}

export function SettingSwitch({ setting, isOn, editable }: SettingSwitchProps): ReactNode {
  const [shown, show] = useOptimistic(isOn);
  const { run } = useAction(
    (value: boolean) => {
      show(value);
      return api.updatePlatformSettings({ [setting]: value });
    },
    { success: 'Saved' },
  );
  return (
    <Card className="mb-6 p-4">
      <SwitchField
        name={setting}
        {...SWITCHES[setting]}
        checked={shown}
        disabled={!editable}
        onChange={({ target }) => run(target.checked)}
      />
    </Card>
  );
}
