'use client';

import type { ReactNode } from 'react';
import { Button } from '#components/ui/button.tsx';
import { ConfirmDialog } from '#components/ui/confirm-dialog.tsx';
import { MoneyField } from '#components/ui/field.tsx';
import { readMoney, readOptionalMoney } from '#components/ui/form-data.ts';
import { api } from '#lib/api/client.ts';
import { formatMoney } from '#lib/core/format.ts';
import type { OutputOf } from '#lib/core/operation.ts';
import type { listDebts } from '#lib/payments/debts/platform-debts.ts';

const EFFECT = 'Waiting refunds that fit the new limit are paid at once, from the platform’s balance.';

export function DefaultLimitDialog({ limitMinor }: { limitMinor: number }): ReactNode {
  return (
    <ConfirmDialog
      trigger={<Button variant="secondary">Change default limit</Button>}
      title="Default debt limit"
      description={`It applies to every brewery without a limit of its own, new ones included. ${EFFECT}`}
      confirmLabel="Save limit"
      onConfirm={(data) => api.setDefaultDebtLimit({ limitMinor: readMoney(data, 'limitMinor') })}
    >
      <MoneyField name="limitMinor" label="Most that a brewery may owe" defaultMinor={limitMinor} required />
    </ConfirmDialog>
  );
}

interface BreweryLimitProps {
  brewery: OutputOf<typeof listDebts>['results'][number];
  defaultLimitMinor: number;
}

export function BreweryLimitDialog({ brewery, defaultLimitMinor }: BreweryLimitProps): ReactNode {
  const { teamId, teamName } = brewery;
  return (
    <ConfirmDialog
      trigger={
        <Button variant="secondary" size="sm">
          Change limit<span className="sr-only"> of {teamName}</span>
        </Button>
      }
      title={`Debt limit of ${teamName}`}
      description={EFFECT}
      confirmLabel="Save limit"
      onConfirm={(data) => api.setBreweryDebtLimit({ teamId, limitMinor: readOptionalMoney(data, 'limitMinor') })}
    >
      <MoneyField
        name="limitMinor"
        label="Most that it may owe"
        hint={`Leave it empty for the default, ${formatMoney(defaultLimitMinor)}.`}
        defaultMinor={brewery.hasOwnLimit ? brewery.limitMinor : null}
        optional
      />
    </ConfirmDialog>
  );
}
