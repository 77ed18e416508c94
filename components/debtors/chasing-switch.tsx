'use client';

import { useOptimistic, type ReactNode } from 'react';
import { SwitchField } from '#components/ui/toggle-field.tsx';
import { useAction } from '#components/ui/use-action.ts';
import { api } from '#lib/api/client.ts';

interface ChasingSwitchProps {
  clientId: string;
  field: 'getsReminders' | 'getsStatements';
  label: string;
  hint?: ReactNode;
  isOn: boolean;
  disabled: boolean;
}

export function ChasingSwitch({ clientId, field, isOn, ...toggle }: ChasingSwitchProps): ReactNode {
  const [checked, setChecked] = useOptimistic(isOn);
  const save = useAction((value: boolean) => {
    setChecked(value);
    return api.updateClientChasing({ clientId, [field]: value });
  });
  return <SwitchField {...toggle} checked={checked} onChange={({ target }) => save.run(target.checked)} />;
}
